// Finds the calls of methods that their value does not have.
import { textOf } from '../../errors/locate.js';
import { quote } from '../../errors/place.js';
import { didYouMean } from '../../errors/suggest.js';
import { type Method } from '../../runtime/built-in.js';
import type { Call } from '../../syntax/expressions.js';
import { foreignCallHint } from '../../syntax/foreign-hints.js';
import { filterHint } from '../../syntax/grammar.js';
import { respelt } from '../../syntax/string-parser.js';
import { receiversOf } from '../declarations.js';
import { ANY, describeKinds, FUNCTION, NULL, OBJECT, type Kinds } from '../kinds.js';
import type { Description, Mistakes } from '../mistakes.js';
import type { Application } from '../notes.js';
import { inputsOf, isUnknown, likelyKinds, possibleKinds } from '../shapes.js';
import { neighboursOf } from '../spelling.js';
import { isExcused } from './guards.js';

/** A method that is no built-in one of this value is missing, and in a test that is silently false. */
export function checkMethod(call: Application, mistakes: Mistakes): void {
  const { spot, name, builtIn, input } = call;
  const node = call.node as Call;
  const isOwn = inputsOf(input).some((each) => each.child(name).isSupplied);
  const hasKey = input.shapes.some(
    (shape) => shape.form === 'object' && (shape.members.has(name) || shape.others.length + shape.sources.length > 0),
  );
  if (isOwn || hasKey || isUnknown(input) || (builtIn && isExcused(input, spot))) return;
  const likely = likelyKinds(input);
  const advice = builtIn ? adviceOnKind(call, likely) : adviceOnName(call, likely);
  const isMissing = !(possibleKinds(input) & (OBJECT | FUNCTION | (builtIn ? receiversOf(builtIn) : 0)));
  const description = {
    reason: `Unknown function ${quote(textOf(spot.at, node.callee))}`,
    site: spot.at,
    span: node.callee,
    hint: undefined,
    ...advice,
  };
  if (isMissing && call.isSure && spot.isRequired) mistakes.error(node, 'MISSING', description);
  else if (advice) mistakes.warn(node, builtIn ? 'WRONG_KIND' : 'UNKNOWN_METHOD', description);
}

type Advice = Pick<Description, 'hint' | 'span' | 'replacement'>;

function adviceOnKind({ name, builtIn }: Application, likely: Kinds): Advice | undefined {
  const receivers = describeKinds(receiversOf(builtIn as Method));
  if (likely === NULL) return undefined;
  return { hint: `This is ${describeKinds(likely)}, and ${name} is a method of ${receivers}.` };
}

function adviceOnName({ node, spot, name }: Application, likely: Kinds): Advice | undefined {
  const { settings } = spot.scope.parsed;
  const { callee } = node as Call;
  const [near] = neighboursOf(name, settings.methods);
  const start = callee.end - name.length;
  // An object that the sample shows has methods of its own, or none.
  if (near && likely !== OBJECT && spot.at.source.startsWith(name, start)) {
    return { hint: didYouMean(near.name), span: { start, end: callee.end }, replacement: near.name };
  }
  const foreign = foreignCallHint(textOf(spot.at, callee));
  if (foreign) return { hint: respelt(foreign, settings.grammar) };
  if (likely === ANY || likely & (OBJECT | FUNCTION) || likely === NULL) return undefined;
  const hint = filterHint(name, settings) ?? respelt(foreignCallHint(name), settings.grammar);
  return { hint: hint ?? `This is ${describeKinds(likely)}, which has no such method.` };
}
