import type { Run } from '../runtime/run.js';
import { read } from '../runtime/values/read.js';
import { toText } from '../runtime/values/text.js';
import { isArray, isObject } from '../syntax/plain.js';
import { renderDialect, renderValue, withinLimits, type Dialect } from './shared/dialect.js';
import { follow, functionIn, hasOwnEnumerable, splitEscaped, type Step } from './shared/look-up.js';
import { matchScanner, wholeString, type Match } from './shared/scanners.js';

/** The filters of `{{ path | filter }}`. Each takes text, and its result is used as text. */
export type Filters = Readonly<Record<string, (text: string) => unknown>>;

/** A tag holds no braces, so one inside another is filled a pass before it. */
const scan = matchScanner(/\{\{([^{}]+)\}\}/);

const ownStep: Step = (target, key) => (hasOwnEnumerable(target, key) ? read(target, key) : undefined);

function describe(value: unknown): string {
  if (isArray(value)) return '[array]';
  return isObject(value) || typeof value === 'function' ? `[${typeof value}]` : String(value);
}

function passOf(filters: Filters): Dialect<Match> {
  return {
    scan,
    fill({ tag }, run) {
      const [path, ...names] = tag.groups[0]!.split('|').map((part) => part.trim());
      let text = describe(follow(run.data, splitEscaped(path!), ownStep));
      for (const name of names) {
        const filter = functionIn(filters, name);
        // The misspelling is the original's, and programs may match on it.
        if (!filter) throw new Error(`ObjectHandlerbars: Filter not found "${name}"`);
        text = toText(run, filter(text));
      }
      return text;
    },
  };
}

function renderUntilSettled(run: Run, text: string, pass: Dialect<Match>, maxDepth: number): string {
  for (let depth = 0; depth < maxDepth; depth++) {
    const next = renderValue(run, text, pass) as string;
    if (next === text) return text;
    text = next;
  }
  throw new Error('ObjectHandlebars: Max depth reached rendering handlebars');
}

/** A deep copy of an object, with each `{{ path }}` filled from the object itself, in fewer than `maxDepth` passes. */
export function render<Source>(source: Source, filters: Filters = {}, maxDepth = 100): Source {
  const pass = passOf(filters);
  const strings: Dialect = {
    scan: (text, counter) => (text.includes('{{') ? wholeString(text, counter) : []),
    fill: ({ text }, run) => renderUntilSettled(run, text, pass, maxDepth),
    instances: true,
  };
  return withinLimits((run) => renderDialect(run, source, strings) as Source, source);
}
