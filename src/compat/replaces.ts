import { ENTITIES } from '../filters/escapes.js';
import { chargeEach } from '../runtime/budget.js';
import { COST } from '../syntax/costs.js';
import type { Run } from '../runtime/run.js';
import { toText } from '../runtime/values/text.js';
import { renderText, withinLimits } from './shared/dialect.js';
import { jsonText } from './shared/json.js';
import { flatOrNested, functionIn } from './shared/look-up.js';
import { matchScanner } from './shared/scanners.js';

/** Makes the text for a value. `key` is its path, as written. */
export type Modifier = { modify(key: string, value: unknown): unknown }['modify'];

type Writer = (run: Run, value: unknown) => string;

/** The built-in modifiers. Called from a template, they share its limits. */
const writers = new Map<Modifier, Writer>();

function builtIn(write: Writer): Modifier {
  const modify: Modifier = (key, value) => withinLimits((run) => write(run, value));
  writers.set(modify, write);
  return modify;
}

function apply(run: Run, name: string, key: string, value: unknown): string {
  const modify = functionIn(replaces.modifier, name) ?? functionIn(replaces.modifiers, name);
  const write = modify && writers.get(modify);
  return write ? write(run, value) : toText(run, modify ? modify(key, value) : value);
}

/** Escaping makes text several times longer, so it is charged as values too. */
function escapable(run: Run, value: unknown): string {
  const text = toText(run, value);
  chargeEach(run, text.length, COST.escapedCharacter);
  return text;
}

function circular(keys: string[]): string {
  return `[Circular ${['~', ...keys].join('.')}]`;
}

/** What the modifier `<>` writes for each character that it escapes. */
export const entities: Record<string, string> = { ...ENTITIES };

/** The modifiers, by the text that selects them. Add your own, or replace these. */
export const modifier: Record<string, Modifier> = {
  '<>': builtIn((run, value) => escapable(run, value).replace(/[&<>"']/g, (mark) => replaces.entities[mark] ?? mark)),
  '~': builtIn((run, value) => jsonText(run, value)),
  '@': builtIn((run, value) => jsonText(run, value, { circular })),
  $: builtIn((run, value) => jsonText(run, value, { circular, text: (text, key) => apply(run, '<>', key, text) })),
  '%': builtIn((run, value) => escape(escapable(run, value))),
};

export { modifier as modifiers };

/** Fills in each match of `regexp`, whose first group is the modifier and whose second is the path. */
function replaces(template: string, regexp: RegExp, data?: unknown): string {
  return renderText(template, {
    scan: matchScanner(regexp, regexp.global ? Infinity : 1),
    fill({ tag }, run) {
      const [name = '', key = ''] = tag.groups;
      return apply(run, name, key, flatOrNested(data, key));
    },
  });
}

replaces.entities = entities;
replaces.modifier = modifier;
replaces.modifiers = modifier;

export default replaces;
