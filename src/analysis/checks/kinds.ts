// Finds the values whose kind does not fit their use.
import { Fault } from '../../errors/fault.js';
import { textOf } from '../../errors/locate.js';
import { quote } from '../../errors/place.js';
import type { Expression } from '../../syntax/expressions.js';
import { undecorated, type Placeholder } from '../../syntax/nodes.js';
import { ANY, BOOLEAN, DATE, describeKinds, LIST, NULL, NUMBER, OBJECT, TEXT, type Kinds } from '../kinds.js';
import type { Mistakes } from '../mistakes.js';
import type { Comparison, Demand, Notes, Written } from '../notes.js';
import { constantOf, inputsOf, likelyKinds, nullableInputsOf, possibleKinds } from '../shapes.js';
import { isBareNull, isExcused, isKeptOut } from './guards.js';

export function checkKinds({ demands, written, comparisons }: Notes, mistakes: Mistakes): void {
  for (const demand of demands) checkDemand(demand, mistakes);
  for (const text of written) checkWritten(text, mistakes);
  for (const comparison of comparisons) checkComparison(comparison, mistakes);
}

function conversionOf(found: Kinds, wanted: Kinds): string | undefined {
  if (found === NULL) return 'Give it a default with ??.';
  if (found === TEXT && wanted & NUMBER) return 'To read text as a number, add | number.';
  if (found === TEXT && wanted & LIST) return "To make an array of text, add | split(',').";
  if (found === OBJECT && wanted & LIST) return 'For its values, add | values.';
  if (found === OBJECT && wanted & NUMBER) return 'Name one of its keys.';
  return found === LIST && wanted & TEXT ? "To make text of it, add | join(', ')." : undefined;
}

/** The placeholder of a local name that is text for want of an `&`. */
function unmarkedValueOf(operand: Expression | undefined): Placeholder | undefined {
  const value =
    operand?.kind === 'path' && operand.keys.length === 1 && operand.local && undecorated(operand.local.value);
  return value && value.kind === 'placeholder' && value.role === 'text' ? value : undefined;
}

function checkDemand({ node, operand, site, spot, value, kinds, isSure, asker }: Demand, mistakes: Mistakes): void {
  const [possible, likely] = [possibleKinds(value), likelyKinds(value)];
  if (possible & kinds && likely & kinds) return;
  if (possible & kinds ? isExcused(value, spot) : operand && spot && isKeptOut(operand, possible, spot)) return;
  const found = possible & kinds ? likely : possible;
  const wanted = describeKinds(kinds & ~NULL & (kinds & OBJECT ? ~DATE : ANY));
  const unmarked = unmarkedValueOf(operand);
  if (unmarked) mistakes.explain(unmarked);
  const hint = unmarked
    ? `This local name is text. To keep the kind of its value, write &${textOf(unmarked)} there.`
    : (conversionOf(found & ~NULL || NULL, kinds) ?? `Give it ${wanted}.`);
  const reason = `${asker} takes ${wanted}, but gets ${describeKinds(found)}`;
  const span = 'start' in node ? node : undefined;
  if (possible & kinds) mistakes.warn(node, 'WRONG_KIND', { reason, hint, site, span });
  else mistakes.failure(node, new Fault('TYPE', reason, { hint, span }), site, isSure);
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
    if (inputsOf(value).some(({ isInspected }) => isInspected)) return;
    const reason = `This makes text of ${describeKinds(likely & ~NULL)}`;
    const hint = `To keep it as it is, write &${textOf(at)}. For JSON text, add | json.`;
    mistakes.warn(at, 'STRINGIFIED', { reason, hint, site: at, replacement: `&${textOf(at)}` });
  } else if (likely & NULL && nullableInputsOf(value).some((input) => isBareNull(input, spot))) {
    const reason = `${quote(written)} can be null, which is written as the text "null"`;
    const hint = `Give it a default with ??${isWholeString && grammar.sigils ? ', or keep the null with &' : ''}.`;
    mistakes.warn(node, 'NULL_IN_TEXT', { reason, hint, site: at, span: node });
  }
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
