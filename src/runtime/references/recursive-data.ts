// @lazy rare
import { checkDepth, Fault } from '../../errors/fault.js';
import { detailsOf, textOf } from '../../errors/locate.js';
import { quote } from '../../errors/place.js';
import type { TemplateError } from '../../errors/template-error.js';
import type { Path } from '../../syntax/expressions.js';
import type { Template } from '../../syntax/nodes.js';
import { isObject } from '../../syntax/plain.js';
import { parseTemplate } from '../../syntax/template-parser.js';
import { charge, textLength } from '../budget.js';
import { spotInData } from '../placeholders/report.js';
import type { Run } from '../run.js';
import { createScope, type Scope } from '../scope.js';
import { nameOf, takeStep, type Step } from '../values/steps.js';
import { deeplySettled, once, settled } from '../waiter.js';
import { cycleFault } from './slots.js';

/** Reads the data under `recursive`: what the path ends at is rendered, and so is a reference on the way. */
export function readRecursively(path: Path, steps: Step[], scope: Scope, run: Run): unknown {
  const keys = steps.map(nameOf);
  let value = settled(run, run.data);
  let rendered = false;
  for (const [taken, step] of steps.entries()) {
    if (!rendered && typeof value === 'string') {
      value = expand(value, keys.slice(0, taken), path, scope, run);
      rendered = true;
    }
    value = takeStep(run, value, step);
  }
  return rendered ? value : expand(value, keys, path, scope, run);
}

function expand(value: unknown, keys: string[], path: Path, scope: Scope, run: Run): unknown {
  if (typeof value !== 'string' && !isObject(value)) return value;
  const { chain, expanding } = run.references;
  const circle = expanding.indexOf(value);
  expanding.push(value);
  try {
    checkDepth(chain.push(path), run.settings.limits);
    if (circle >= 0) throw cycleFault(chain.slice(circle + 1));
    const source = deeplySettled(run, value);
    const { root, frame, size } = once(run, () => parseData(source, keys, path, scope, run));
    charge(run, size, frame.cost.characters + textLength(value));
    return run.walk(
      root,
      once(run, () => createScope(scope, frame, [])),
      run,
    );
  } catch (thrown) {
    // Under `error: false` the render may go on, with a result that this value has decided.
    if (thrown instanceof Fault) run.tracer?.read(path, keys, scope, 'data');
    throw thrown;
  } finally {
    chain.pop();
    expanding.pop();
  }
}

function parseData(value: unknown, keys: string[], path: Path, scope: Scope, run: Run): Template {
  const { parent, key } = path.placeholder.place;
  const place = { parent, key, object: undefined, document: keys, reader: path.placeholder };
  try {
    return parseTemplate(value, run.settings, (other) => other, { outer: scope.frame, place });
  } catch (thrown) {
    // The parser's message would quote the data.
    const error = thrown as TemplateError;
    const name = textOf(path.placeholder, path);
    const reason = error.code === 'LIMIT' ? error.reason : `The data value ${quote(name)} is not a valid template`;
    throw new Fault(error.code, reason, { path: name, inData: spotInData(detailsOf(error)!.site, error.span) });
  }
}
