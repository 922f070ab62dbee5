// Finds the calls that cannot work: by their number of arguments, or by their literals.
import { Fault } from '../../errors/fault.js';
import { quote } from '../../errors/place.js';
import { uncalledFault } from '../../runtime/references/locals.js';
import type { LocalCall } from '../../syntax/expressions.js';
import { headOf, type Signature } from '../../syntax/signature.js';
import { respelt } from '../../syntax/string-parser.js';
import { receiversOf } from '../declarations.js';
import type { Mistakes } from '../mistakes.js';
import type { Application, Notes } from '../notes.js';
import { likelyKinds } from '../shapes.js';
import { checkMethod } from './methods.js';
import { Trials, type Refusal } from './trials.js';

export function checkCalls({ applications, uncalled }: Notes, mistakes: Mistakes): void {
  for (const { path, spot } of uncalled) mistakes.failure(path, uncalledFault(path), spot.at, spot.isSure);
  const trials = new Trials();
  for (const call of applications) {
    const { node, spot, role, builtIn } = call;
    if (mistakes.has(node) || node.args.some((arg) => mistakes.has(arg))) continue;
    if (role === 'method' && !(builtIn && likelyKinds(call.input) & receiversOf(builtIn))) {
      checkMethod(call, mistakes);
      continue;
    }
    const refusal = builtIn ? trials.refusalOf(call, builtIn) : surplusOf(call);
    if (!refusal) continue;
    const { code, message, details } = refusal.fault;
    const hint = respelt(details.hint, spot.scope.parsed.settings.grammar) ?? (builtIn && usageOf(call, builtIn));
    mistakes.failure(node, new Fault(code, message, { hint, span: node }), spot.at, call.isSure && refusal.isCertain);
  }
}

/** Only the parameters can be what to put right. */
function usageOf({ role, node }: Application, builtIn: Signature): string | undefined {
  if (builtIn.parameters.length > 0) return `Write ${headOf(builtIn)}.`;
  return node.args.length > 0 ? `Write ${builtIn.name}${role === 'filter' ? '' : '()'}.` : undefined;
}

function surplusOf({ node, name }: Application): Refusal | undefined {
  const { names } = (node as LocalCall).callee.local!.body!;
  if (node.args.length <= names.length) return undefined;
  const hint = `Write ${name}(${names.join(', ')}).`;
  return { fault: new Fault('TYPE', `Too many arguments for the function ${quote(name)}`, { hint }), isCertain: true };
}
