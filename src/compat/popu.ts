import type { TemplateError } from '../errors/template-error.js';
import { charge, chargeEach } from '../runtime/budget.js';
import { throwPast, type Run } from '../runtime/run.js';
import { COST } from '../syntax/costs.js';
import { parseVariable, type PrimitiveValue } from './popu/conversion.js';
import { VARIABLE, Variables, type Options } from './popu/variables.js';
import { checkIsText, renderDialect, renderValue, withinLimits, type Dialect } from './shared/dialect.js';
import { wholeString } from './shared/scanners.js';

export { parseVariable, type PrimitiveValue } from './popu/conversion.js';
export type { Options } from './popu/variables.js';

export type Value = PrimitiveValue | object;
export type View = object;
/** Answers for a name. It is asked for the whole path, and then for its first segment. */
export type ViewResolver = (name: string) => unknown;
/** Renders each string and key in place of `template`. `key` is the one that a string stands under. */
export type ObjectHandler<Data = View> = (text: string, view: Data, key?: string) => unknown;

export interface RenderOptions<Data = View> extends Options {
  handler?: ObjectHandler<Data>;
}

const VARIABLES = new RegExp(VARIABLE, 'g');

/** A comma beside written words is punctuation, so such text is not made a list. */
function isProse(template: string, result: string): boolean {
  return result.includes(',') && !/^`.*`$/s.test(result) && /\s/.test(template.replace(VARIABLES, ''));
}

function renderString(run: Run, text: string, view: unknown, options: Options): unknown {
  const value = renderValue(run, text, new Variables(view, options));
  if (typeof value !== 'string' || isProse(text, value)) return value;
  if (value.includes(',')) chargeEach(run, value.length, COST.listCharacter);
  return parseVariable(value);
}

/** A key is not converted: `1`, `true` and `a,b` are fine keys, and so is `$ref` where the view has no `ref`. */
function renderKey(run: Run, text: string, view: unknown, options: Options): unknown {
  const key = renderValue(run, text, new Variables(view, options));
  if (key === '' && /^\$\w+$/.test(text)) return text;
  return typeof key === 'number' || typeof key === 'boolean' ? String(key) : key;
}

/** Fills in `$name`, `${path}` and `${name:-default}`, and reads the result as `parseVariable` does. */
export function template(text: string, view?: View | ViewResolver, options: Options = {}): Value | undefined {
  checkIsText(text);
  return withinLimits((run) => renderString(run, text, view, options) as Value);
}

/** A deep copy in which every string and key has been through `template`, or through the handler. */
export function renderObject<Result = Record<string, unknown>, Data = View>(
  source: unknown,
  view?: Data,
  handlerOrOptions?: ObjectHandler<Data> | RenderOptions<Data>,
  moreOptions?: RenderOptions<Data>,
): Result {
  const given = typeof handlerOrOptions === 'function' ? { handler: handlerOrOptions } : handlerOrOptions;
  const { handler, ignoreErrors = true, specialVars } = { ...given, ...moreOptions };
  const options = { ignoreErrors, specialVars };

  const strings: Dialect = {
    scan: wholeString,
    typed: true,
    keys: true,
    instances: true,
    fill({ text, lone, placeholder: { place } }, run) {
      const under = lone && place.parent && typeof place.key === 'string' ? place.key : undefined;
      const result = handler
        ? handler(text, view as Data, under)
        : (lone ? renderString : renderKey)(run, text, view, options);
      if (!lone && typeof result !== 'string') throw new Error(`Cannot resolve key ${text} to string`);
      return result;
    },
  };
  return withinLimits((run) => {
    // Of keys that collide, the last wins.
    run.failures.report = (_, error) =>
      (error as TemplateError).code === 'DUPLICATE_KEY' ? charge(run, COST.survivedError) : throwPast(run, error);
    return renderDialect(run, source, strings) as Result;
  });
}

export default renderObject;
