// The filters that need a format, a library or Node, and so exist only for templates in files.
import { Fault, limitFault } from '../errors/fault.js';
import { asText } from '../filters/arguments.js';
import { FILE_COST } from '../formats/costs.js';
import { Page } from '../formats/page.js';
import { positionOf } from '../formats/position.js';
import { Problem } from '../formats/problem.js';
import { Reading } from '../formats/reading.js';
import { YamlWriter } from '../formats/yaml/write.js';
import { charge, chargeEach } from '../runtime/budget.js';
import { defineFilter, type Input } from '../runtime/built-in.js';
import type { Run } from '../runtime/run.js';
import { isTypedArray } from '../runtime/values/kinds.js';
import { deeplySettled } from '../runtime/waiter.js';
import { COST } from '../syntax/costs.js';
import { readDocuments } from './input/documents.js';
import { withUnixLines } from './input/file.js';
import { lazy } from './lazy.js';
import { match, matches, replacePattern } from './patterns.js';

/** Up to three numbers. What follows them, as in `1.29.3-gke.1` or `1.29+`, names a build. */
const VERSION = /^v?(\d{1,15})(?:\.(\d{1,15}))?(?:\.(\d{1,15}))?(?:[-+]|$)/i;
/** Helm's way to let such builds in, as in `>=1.19-0`. The library reads it only after three numbers. */
const ANY_BUILD = /(?<=\d)-0(?![\w.-])(?<!\.\d+\.\d+-0)/g;
const LEADING_ZEROS = /(?<!\w)0+(?=\d)/g;

function toYaml(run: Run, value: unknown): string {
  const { budget, settings } = run;
  const affordable = budget.values / COST.scannedCharacter;
  const page = new Page({ ...settings.limits, characters: Math.min(budget.characters, affordable) });
  try {
    new YamlWriter(page).document(value);
  } catch (thrown) {
    if (page.room < 0) throw limitFault(affordable < budget.characters ? 'values' : 'characters', settings.limits);
    throw thrown instanceof Problem ? new Fault('TYPE', thrown.message, { hint: thrown.details.hint }) : thrown;
  }
  charge(run, Math.ceil(page.length * COST.scannedCharacter), page.length);
  return page.take().join('');
}

function fromYaml(run: Run, text: string): unknown {
  charge(run, FILE_COST.parserStart);
  const reading = new Reading(withUnixLines({ name: 'the text', text, role: 'data' }), run.settings.limits);
  try {
    const values = readDocuments('yaml', reading).map(({ value }) => value);
    return values.length > 1 ? values : (values[0] ?? null);
  } catch (thrown) {
    if (!(thrown instanceof Problem)) throw thrown;
    // The reader's own words may name a key or a tag, which are data here.
    const { source, span, limit } = thrown.details;
    if (limit) throw limitFault(limit, run.settings.limits);
    const line = source && span ? `, but line ${positionOf({ source, span }).line} of the text is not` : '';
    throw new Fault('TYPE', `Expected YAML data${line}`);
  } finally {
    charge(run, Math.ceil(reading.size.values), reading.size.characters);
  }
}

const asHashable: Input<string | Uint8Array> = (run, value) => {
  const content = isTypedArray(value) ? value : asText(run, value);
  charge(run, FILE_COST.hash);
  chargeEach(run, content.length, COST.comparedCharacter);
  return content;
};

function satisfies(run: Run, version: string, range: unknown): boolean {
  const numbers = VERSION.exec(version.trim())?.slice(1) as (string | undefined)[] | undefined;
  if (!numbers) throw new Fault('TYPE', 'Expected a version, such as 1.29.3 or v1.29');
  return rangeOf(run, asText(run, range)).test(numbers.map((number) => Number(number ?? 0)).join('.'));
}

function rangeOf(run: Run, text: string): { test(version: string): boolean } {
  chargeEach(run, text.length, FILE_COST.rangeCharacter);
  const Range = lazy.versionRange();
  const written = text.replace(ANY_BUILD, '').replace(LEADING_ZEROS, '').replaceAll(',', ' ');
  try {
    // To the library, nothing at all is a range that holds every version.
    if (written.split('||').every((part) => part.trim())) return new Range(written);
  } catch {
    // Its message would quote the range, which may be data.
  }
  throw new Fault('TYPE', "Expected a range of versions, such as '>=1.19 <2' or '^1.2 || 3.x'");
}

export const FILE_FILTERS = [
  defineFilter('scalar | satisfies(range: scalar) -> boolean', 'Whether a version is in a range', asText, satisfies),
  defineFilter('scalar | matches(pattern: text) -> boolean', 'Whether a regular expression is found', asText, matches),
  defineFilter('scalar | match(pattern: text) -> list<any>', 'The first match, and then its groups', asText, match),
  defineFilter(
    'scalar | replacePattern(pattern: text, to: scalar) -> text',
    'Replaces each match of a regular expression; $1 is its first group',
    asText,
    replacePattern,
  ),
  defineFilter('yaml -> text', 'A YAML document, with its last line end', deeplySettled, toYaml),
  defineFilter(
    'scalar | fromYaml -> any [keys of values]',
    'The value of YAML text; several documents give a list',
    asText,
    fromYaml,
  ),
  defineFilter(
    'scalar/object | sha256 -> text',
    'The SHA-256 hash of text or bytes, in hexadecimal',
    asHashable,
    (_, content) => lazy.crypto().createHash('sha256').update(content).digest('hex'),
  ),
];
