// Finds the line or the flag that a misfit comes from.
import { clip, describePath, locationOf, type Place } from '../../errors/place.js';
import { TemplateError } from '../../errors/template-error.js';
import { isEnvName, isTableName } from '../../formats/format.js';
import { Problem, type Details, type Spot } from '../../formats/problem.js';
import { homeOf, outlineOf } from '../../formats/template/locate.js';
import { childOf, type Origin } from '../../render/trace/trace.js';
import type { Keys, Misfit } from '../../schemas/schema.js';
import { bare } from '../../syntax/marked.js';
import { isObject } from '../../syntax/plain.js';
import { valueAt, type Layer } from '../data/layer.js';
import type { Gathered } from '../data/load.js';
import { describeKeys, Explainer, HIDDEN_KEY } from '../explain.js';
import type { Shelf } from '../includes/shelf.js';

const LONGEST_PATH = 400;
const MOST_READS = 5;

/** The record of `--each` that has been laid over the data. */
export interface RecordPlace {
  /** As `file:line`. */
  readonly place: string;
  readonly isOfTable: boolean;
}

/** `shown` is the misfit's path as it may be shown, and `at` is the place in the template, if it has one. */
function problemOf(misfit: Misfit, shown: string, details: Details, at?: Place): Problem {
  const { reason, inKey } = misfit;
  const message = misfit.kind === 'unchecked' ? reason : `${reason} at ${clip(shown, LONGEST_PATH)}`;
  const hint = misfit.hint ?? details.hint;
  const path = misfit.keys.length > 0 ? shown : undefined;
  const error = new TemplateError('SCHEMA', [message, hint ?? []].flat().join('\n'), {
    reason,
    hint,
    path,
    location: at && locationOf(at),
    inKey: at && inKey,
  });
  return new Problem(message, { ...details, hint, error });
}

/** Whether text stands where a value of another type must. */
function wantsMoreThanText({ types = [], choices = [], kind }: Misfit, value: unknown): boolean {
  const takesText = types.includes('string') || choices.some((choice) => typeof choice === 'string');
  return (kind === 'type' || kind === 'choices') && !takesText && typeof bare(value) === 'string';
}

function wantsText({ kind, types = [] }: Misfit, value: unknown): boolean {
  return kind === 'type' && types.includes('string') && !isObject(bare(value)) && value !== null;
}

/** `data` is what was checked. Nothing for a key that only the environment has brought, as no schema can foresee those. */
export function problemInData(misfit: Misfit, data: unknown, gathered: Gathered, record?: RecordPlace): Problem[] {
  const { keys, kind, inKey } = misfit;
  const value = valueAt(data, keys);
  const shown = describePath(keys) || 'the root of the data';
  const isText = wantsMoreThanText(misfit, value);
  if (record && value !== valueAt(gathered.data, keys)) {
    const hint = isText && record.isOfTable ? ALL_TEXT : undefined;
    return [problemOf(misfit, shown, { place: record.place, hint })];
  }

  const { provenance } = gathered;
  const { givers } = provenance.of(keys);
  const isUnforeseen = ({ kind, source, keys: own }: Layer): boolean =>
    kind === 'environment' && (!source || own.length === keys.length || String(keys[0]).startsWith('env.'));
  if (kind === 'key' && givers.length > 0 && givers.every(({ layer }) => isUnforeseen(layer))) return [];
  const remover =
    kind === 'missing' && !inKey ? provenance.of([...keys, String(misfit.choices![0])]).remover : undefined;
  const origin = remover ?? givers[0];
  const isWhole = keys.length === 0 && !remover;
  const spot = isWhole ? undefined : inKey || remover || isObject(bare(value)) ? origin?.key : origin?.value;
  const place = spot ?? { place: origin?.layer.place };
  const hint = isText ? textHintOf(origin?.layer) : wantsText(misfit, value) && spot ? QUOTE : undefined;
  return [problemOf(misfit, shown, { ...place, hint, record: record?.place })];
}

const ALL_TEXT = 'Its values are all text, and a schema converts nothing.';
const QUOTE = 'For a string, put it in quotes.';

function textHintOf(layer: Layer | undefined): string | undefined {
  if (layer?.place.startsWith('--set ')) return '--set gives a string. For another type, use --set-json.';
  const isAllText = layer && (layer.kind === 'environment' || isEnvName(layer.place) || isTableName(layer.place));
  return isAllText ? ALL_TEXT : undefined;
}

/** A misfit of a result, at its place in a template. */
export interface Blame {
  readonly problem: Problem;
  /** The keys from what that place has inserted to the misfit. */
  readonly within: Keys;
}

/** Places the misfits of the results that one set of data has given. */
export class ResultBlamer {
  private readonly explainer: Explainer;

  constructor(
    private readonly data: unknown,
    private readonly gathered: Gathered,
    shelf: Shelf | undefined,
  ) {
    this.explainer = new Explainer({ ...gathered, data }, shelf);
  }

  /** `root` is the origin of `result`, which has the misfit. */
  blame(misfit: Misfit, result: unknown, root: Origin): Blame {
    const { keys, inKey } = misfit;
    const callers: Spot[] = [];
    const shown: (string | number)[] = [];
    const toMaker = (outer: Origin): Origin => {
      const inner = outer.included?.() ?? outer.referred?.();
      if (inner) callers.unshift(spotOf(outer.place, false));
      return inner ? toMaker(inner) : outer;
    };

    let origin = toMaker(root);
    let keyPlace: Place | undefined;
    let depth = 0;
    for (const key of keys) {
      const child = childOf(origin, key);
      if (child) {
        // A key that is written here stays here, wherever its value comes from.
        if (++depth === keys.length && inKey) keyPlace = placeOfKey(key, child.place, origin.place);
        origin = keyPlace ? child : toMaker(child);
      }
      const isOfSchema = valueAt(result, keys.slice(0, shown.length + 1)) === undefined;
      const isName = [child ?? origin, child?.referred?.()].some((one) => one && this.explainer.mayShow(key, one));
      shown.push(isOfSchema || isName ? key : HIDDEN_KEY);
    }

    const within = keys.slice(depth);
    const isWritten = origin.children !== undefined || keyPlace !== undefined;
    const place = keyPlace ?? origin.place;
    const details = {
      ...spotOf(place, isWritten || (inKey === true && within.length === 0)),
      callers,
      notes: isWritten ? [] : this.readsOf(origin, within),
      hint: within.length === 0 ? hintFor(misfit, valueAt(result, keys), origin) : undefined,
    };
    const path = shown.length > 0 ? describeKeys(shown) : 'the root of the result';
    return { problem: problemOf(misfit, path, details, place), within };
  }

  /** `within` leads from what the origin has inserted to the misfit. */
  private readsOf(origin: Origin, within: Keys): string[] {
    const { data, gathered } = this;
    const all = origin.reads();
    const inner = all.map((path) => [...path, ...within]).filter((path) => valueAt(data, path) !== undefined);
    const notes = (inner.length > 0 && within.length > 0 ? inner : all).map((keys) => {
      const { path, from } = this.explainer.readOf(keys, homeOf(origin.place).file.source);
      const value = valueAt(data, keys);
      if (value !== valueAt(gathered.data, keys)) return `It reads ${path}`;
      return from.length > 0 ? `It reads ${path} from ${from.join(', ')}` : `It reads ${path}, which is not given`;
    });
    return [...new Set(notes)].slice(0, MOST_READS);
  }
}

/** The entry between a value and its object that has the key, if the template has it as it is. */
function placeOfKey(key: string | number, value: Place, object: Place): Place | undefined {
  for (let place: Place | undefined = value; place && place !== object; place = place.parent) {
    if (place.key === key) return place;
  }
  return undefined;
}

function spotOf(place: Place, atKey: boolean): Spot {
  const outline = outlineOf(place);
  const isSpread = String(place.key).startsWith('...');
  return { source: homeOf(place).file.source, span: ((atKey || isSpread) && outline.key) || outline };
}

function hintFor(misfit: Misfit, value: unknown, { kind, place }: Origin): string | undefined {
  if (homeOf(place).file.format === 'text')
    return 'This file is read as plain text. If it is YAML, say so with --from yaml.';
  if (kind === 'text' && wantsMoreThanText(misfit, value)) {
    return 'A placeholder gives text, unless & stands before it and nothing else is in its string.';
  }
  if (!wantsText(misfit, value)) return undefined;
  return kind === 'constant' ? QUOTE : 'For a string, make text of it, as a placeholder without & does.';
}

/** A mistake in a loop, or in a file that several templates include, stands once. */
export function withoutRepeats(blames: readonly Blame[]): Problem[] {
  const met = new Map<string, { problem: Problem; count: number }>();
  for (const { problem, within } of blames) {
    const { source, span, error, notes } = problem.details;
    const names = within.filter((key) => typeof key === 'string');
    const mistake = JSON.stringify([source?.name, span?.start, names, error?.reason, error?.hint, notes]);
    const first = met.get(mistake) ?? { problem, count: 0 };
    met.set(mistake, first);
    first.count++;
  }
  return Array.from(met.values(), ({ problem, count }) => {
    if (count > 1) problem.addNote(`This happens ${count} times.`);
    return problem;
  });
}
