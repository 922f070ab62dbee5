// Finds the values whose kind does not fit their use.
import { Fault } from '../../errors/fault.js';
import { textOf } from '../../errors/locate.js';
import { quote } from '../../errors/place.js';
import { respelt } from '../../syntax/string-parser.js';
import type { Input } from '../input.js';
import { ANY, BOOLEAN, describeKinds, LIST, NULL, NUMBER, OBJECT, TEXT, type Kinds } from '../kinds.js';
import type { Mistakes } from '../mistakes.js';
import type { Comparison, Demand, Notes, Spot, Written } from '../notes.js';
import { constantOf, inputsOf, likelyKinds, nullableInputsOf, possibleKinds, type Value } from '../shapes.js';

/** A test that is further out than this says little about a value. */
const MOST_GUARDS = 32;

export function checkKinds({ demands, written, comparisons }: Notes, mistakes: Mistakes): void {
  for (const demand of demands) checkDemand(demand, mistakes);
  for (const text of written) checkWritten(text, mistakes);
  for (const comparison of comparisons) checkComparison(comparison, mistakes);
}

/** Whether a test around a spot reads an input, or one beside it such as `tls.enabled` for `tls.key`. */
function isGuarded(input: Input, { guards }: Spot): boolean {
  const section = input.parent?.parent ? input.parent : input;
  for (let depth = 0; guards && depth < MOST_GUARDS; guards = guards.outer, depth++) {
    if (guards.inputs.some((tested) => tested.isWithin(section) || input.isWithin(tested))) return true;
  }
  return false;
}

function isEmpty(sample: unknown): boolean {
  return !sample || (typeof sample === 'object' && Object.keys(sample).length === 0);
}

/** Whether the template is ready for other kinds than the sample's: it asks for the kind, or tests a value that is left empty. */
export function isExcused(value: Value, spot: Spot | undefined): boolean {
  const inputs = inputsOf(value);
  if (inputs.length === 0) return value.isAssumed && spot?.guards !== undefined;
  const isPlaceholder = (input: Input): boolean => input.samples.every(isEmpty) && (!spot || isGuarded(input, spot));
  return inputs.some((input) => input.isInspected || isPlaceholder(input));
}

function conversionOf(found: Kinds, wanted: Kinds): string | undefined {
  if (found === NULL) return 'Give it a default with ??.';
  if (found === TEXT && wanted & NUMBER) return 'To read text as a number, add | number.';
  if (found === TEXT && wanted & LIST)
    return "To make an array of text, add | split(','). A local name keeps its kind only with &.";
  if (found === OBJECT && wanted & LIST) return 'For its values, add | values.';
  return found === LIST && wanted & TEXT ? "To make text of it, add | join(', ')." : undefined;
}

function checkDemand({ node, site, spot, value, kinds, isSure, asker }: Demand, mistakes: Mistakes): void {
  const [possible, likely] = [possibleKinds(value), likelyKinds(value)];
  if (possible & kinds && likely & kinds) return;
  const found = possible & kinds ? likely : possible;
  const hint = conversionOf(found & ~NULL || NULL, kinds) ?? `Give it ${describeKinds(kinds & ~NULL)}.`;
  const reason = `${asker} takes ${describeKinds(kinds & ~NULL)}, but gets ${describeKinds(found)}`;
  const span = 'start' in node ? node : undefined;
  if (!(possible & kinds)) mistakes.failure(node, new Fault('TYPE', reason, { hint, span }), site, isSure);
  else if (!isExcused(value, spot)) mistakes.warn(node, 'WRONG_KIND', { reason, hint, site, span });
}

function checkWritten({ node, spot, value }: Written, mistakes: Mistakes): void {
  const { at, scope } = spot;
  const { grammar, stringify } = scope.parsed.settings;
  const likely = likelyKinds(value);
  if (!(likely & (LIST | OBJECT | NULL)) || likely === ANY) return;
  const written = textOf(at, node);
  const isWholeString = node === at.expression && at.end - at.start === at.source.length && !at.inKey;
  const isCollection = likely !== NULL && !(likely & ~(LIST | OBJECT | NULL));
  if (isWholeString && isCollection && grammar.sigils && stringify === true) {
    const reason = `This makes text of ${describeKinds(likely & ~NULL)}`;
    const hint = respelt(`To keep it as it is, write &<< ${written} >>. For JSON text, add | json.`, grammar);
    mistakes.warn(at, 'STRINGIFIED', { reason, hint, site: at, replacement: `&${textOf(at)}` });
  } else if (likely & NULL && nullableInputsOf(value).some((input) => isBareNull(input, spot))) {
    const reason = `${quote(written)} can be null, which is written as the text "null"`;
    const hint = `Give it a default with ??${isWholeString && grammar.sigils ? ', or keep the null with &' : ''}.`;
    mistakes.warn(node, 'NULL_IN_TEXT', { reason, hint, site: at, span: node });
  }
}

function isBareNull(input: Input, spot: Spot): boolean {
  return input.samples.includes(null) && !input.isInspected && !isGuarded(input, spot);
}

/** `port == '80'` never holds for a number, and `tls == 'true'` never for a boolean. */
function checkComparison({ node, spot, sides }: Comparison, mistakes: Mistakes): void {
  const [literal, value] = constantOf(sides[0]) === undefined ? [sides[1], sides[0]] : sides;
  const [written, kinds] = [constantOf(literal), likelyKinds(value) & ~NULL];
  const spells = (text: string): Kinds =>
    /^(true|false)$/.test(text) ? BOOLEAN : /^-?\d+(\.\d+)?$/.test(text) ? NUMBER : 0;
  const samples = inputsOf(value).flatMap((input) => input.samples);
  const isQuoted = typeof written === 'string' && kinds !== 0 && spells(written) === kinds;
  const spellsLiteral = (sample: unknown): boolean =>
    typeof sample === 'string' && spells(sample) === likelyKinds(literal);
  const isUnquoted = written !== undefined && samples.length > 0 && samples.every(spellsLiteral);
  // `on == true || on == 'true'` is ready for both.
  const isAlone = textOf(spot.at).split(/[=!]==?/).length === 2;
  if (!(isQuoted || isUnquoted) || !isAlone || inputsOf(value).some(({ isInspected }) => isInspected)) return;
  const reason = `This compares ${describeKinds(kinds)} with ${describeKinds(likelyKinds(literal))}, and those are never equal`;
  const hint = isQuoted
    ? 'Write the literal without quotes.'
    : 'Write the literal in quotes, or convert the text with | number or | boolean.';
  mistakes.warn(node, 'WRONG_KIND', { reason, hint, site: spot.at, span: node });
}
