// Figures as Markdown.
import { ASYNC, COMPILED, HAND, ONE_CALL, WALKED } from './contenders.mjs';
import { SIZES } from './growth.mjs';
import { WORKLOADS } from './workloads/index.mjs';

const figure = (number) => (number >= 100 ? Math.round(number).toLocaleString('en') : number.toPrecision(3));
const times = (ratio) =>
  `${ratio >= 10 ? Math.round(ratio).toLocaleString('en') : ratio.toPrecision(ratio < 1 ? 2 : 3)}×`;
export const geometricMean = (numbers) => numbers.reduce((product, number) => product * number) ** (1 / numbers.length);

function table(heading, rows) {
  const lines = [heading, heading.map((_, column) => (column === 0 ? '---' : '--:')), ...rows];
  return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** One race, with each time also as a multiple of the first. */
export function raceTable(title, unit, results) {
  const [yardstick] = Object.values(results);
  const rows = Object.entries(results).map(([name, time]) => [name, figure(time), times(time / yardstick)]);
  return table([title, unit, 'Ratio'], rows);
}

/** Each time by both clocks, and as a multiple of the first job's. */
function clockRows(results, prefix = '') {
  const [yardstick] = Object.values(results);
  return Object.entries(results).map(([name, time]) => [
    prefix + name,
    ...['wall', 'cpu'].flatMap((clock) => [figure(time[clock]), times(time[clock] / yardstick[clock])]),
  ]);
}

const CLOCKS = ['ms', 'Ratio', 'CPU, ms', 'Ratio'];

export function commandsTable(title, results) {
  return table([title, ...CLOCKS], clockRows(results));
}

export function serverTable({ times, heap }) {
  const sizes = heap.map(([edits, megabytes]) => `${figure(megabytes)} MB after ${figure(edits)} edits`);
  return `${commandsTable('2,000 lines, among 50 files', times)}\n\nThe server's heap holds ${sizes.join(', and ')}.`;
}

export function loadTable(byWay) {
  const rows = Object.entries(byWay).flatMap(([way, results]) => clockRows(results, `\`${way}\` of `));
  return table(['Load and first render', ...CLOCKS], rows);
}

/** Here and below, `races` has the microseconds by workload and contender. */
export function workloadsTable(races) {
  const modes = [COMPILED, ONE_CALL, WALKED];
  const rows = Object.entries(races).map(([name, results]) => [
    WORKLOADS[name].title,
    figure(results[HAND]),
    ...modes.map((mode) => times(results[mode] / results[HAND])),
  ]);
  const meanOf = (mode) => geometricMean(Object.values(races).map((results) => results[mode] / results[HAND]));
  const means = ['**Geometric mean**', '', ...modes.map((mode) => `**${times(meanOf(mode))}**`)];
  return table(['Workload', 'Hand-written, µs', '`compile`', '`render`', '`codegen: false`'], [...rows, means]);
}

/** A column for each workload, and in it each time also as a multiple of that of `yardstick`. */
export function peersTable(races, yardstick) {
  const columns = Object.values(races);
  const contenders = new Set([yardstick, ...columns.flatMap(Object.keys)]);
  contenders.delete(WALKED);
  const cell = (results, name) =>
    name in results ? `${figure(results[name])} (${times(results[name] / results[yardstick])})` : '';
  return table(
    ['µs', ...Object.keys(races).map((name) => WORKLOADS[name].title)],
    [...contenders].map((name) => [name, ...columns.map((results) => cell(results, name))]),
  );
}

export function asyncTable(races) {
  const rows = Object.entries(races).map(([name, { [HAND]: byHand, [ASYNC]: ours }]) => [
    WORKLOADS[name].title,
    figure(byHand / 1000),
    figure(ours / 1000),
    times(ours / byHand),
  ]);
  return table(['Job', 'Hand-written, ms', '`renderAsync`, ms', 'Ratio'], rows);
}

export function streamTable(records, results) {
  const rows = Object.entries(results).map(([name, { seconds, peakMegabytes }]) => [
    name,
    figure(seconds),
    figure(peakMegabytes),
  ]);
  return table([`${figure(records)} records`, 'Seconds', 'Peak memory, MB'], rows);
}

export function layoutTable({ sizes, times: byJob }) {
  const rows = Object.entries(byJob).map(([name, [small, large]]) => [
    name,
    figure(small),
    figure(large),
    times(large / small),
  ]);
  return table(['Services in the file', ...sizes.map((size) => `${figure(size)}: ms`), 'Ratio'], rows);
}

export function analysisTable({ projects, commands }) {
  const rows = projects.map(({ title, analysed, rendered, growth }) => [
    title,
    figure(rendered),
    figure(analysed),
    times(analysed / rendered),
    times(growth),
  ]);
  const heading = ['10,000 lines of YAML', '`renderFile`, ms', '`analyzeFile`, ms', 'Ratio', 'Against 1,000 lines'];
  const growths = commands.map(([flag, ratio]) => `${times(ratio)} with \`${flag}\``).join(', and ');
  return `${table(heading, rows)}\n\nThe command's time grows from 5,000 to 50,000 lines by ${growths}.`;
}

/** Each time also as a multiple of the one above it. */
export function typesTable(results) {
  const rows = Object.entries(results).map(([name, { seconds, instantiations }], at, all) => [
    name,
    instantiations.toLocaleString('en'),
    figure(seconds),
    at === 0 ? '' : times(seconds / all[at - 1][1].seconds),
  ]);
  return table(['Six templates', 'Instantiations', 'CPU seconds', 'Ratio to the row above'], rows);
}

export function growthTable({ costs, peak }) {
  const heading = SIZES.flatMap((size) => [`${figure(size)}: ms`, 'MB']);
  const rows = costs.map(([name, sizes]) => [
    name,
    ...sizes.flatMap(({ milliseconds, megabytes }) => [figure(milliseconds), figure(megabytes)]),
  ]);
  return `${table(['Parsing and rendering', ...heading], rows)}

While ${figure(SIZES.at(-1))} rows are rendered, the process grows by ${figure(peak.compiled)} MB. Hand-written code needs ${figure(peak.byHand)} MB.`;
}
