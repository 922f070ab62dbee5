import { oneOf, type Random } from '../mutate.js';
import { HOSTILE, randomData } from './data.js';
import { randomJson } from './json-text.js';
import type { Trial } from './layout.js';
import { randomYaml } from './yaml-text.js';

const MARKS = [...HOSTILE.filter((text) => text.isWellFormed()), '<<: ', '&a1 ', '*a1', '! ', '\n  ', '>>', '<< s >>'];

const YAML_FLAGS = [['--split'], ['--each', 'records.jsonl'], ['--infer'], ['--typed']];

export function randomTrial(random: Random, format: Trial['format'], fills: boolean): Trial {
  const text = (format === 'json' ? randomJson : randomYaml)(random, fills);
  const template = oneOf(['', '', '', '\uFEFF'], random) + (random(5) ? text : text.replaceAll('\n', '\r\n'));
  const flags = format === 'yaml' && !random(4) ? oneOf(YAML_FLAGS, random) : [];
  if (random(8)) return { format, template, data: randomData(random), flags };
  return { format, template, data: '{"s":"x: y","p":true}', flags: ['--keep-missing'] };
}

/** A few slips of the hand: something is added, lost or repeated, or a line goes elsewhere. */
export function damage(text: string, random: Random): string {
  const at = random(text.length + 1);
  const end = at + random(4);
  const line = oneOf(text.split(/^/m), random) ?? '';
  const damaged = [
    text.slice(0, at) + oneOf(MARKS, random) + text.slice(random(2) ? at : end),
    text.slice(0, at) + text.slice(end),
    text.slice(0, end) + text.slice(at),
    text.replace(line, () => oneOf(['', ` ${line}`, line.slice(1), line + line], random)),
  ][random(6) % 4]!.toWellFormed();
  return random(3) ? damaged : damage(damaged, random);
}
