import { textLength } from '../runtime/budget.js';
import type { Options } from '../runtime/options.js';
import type { Settings } from '../runtime/settings.js';
import { isArray, isPlainObject } from '../syntax/plain.js';
import { parsePastErrors, resultOf, walkPastErrors } from './check.js';
import { OneCallEngine } from './one-call-engine.js';
import { prepare, startRun } from './prepare.js';
import { resolveOptions } from './settings.js';

/** Text that is the same for two sets of options only if one parsed template, and its generated code, serves both. */
export function signatureOf(options: Options | undefined, settings: Settings): string {
  if (!options) return '';
  const { delimiters, syntax, only, filters = {} } = options;
  const { typed, keys, lenient, self, recursive, limits, codegen, transform, stringify } = settings;
  const names = Object.keys(filters).filter((name) => filters[name]);
  const switches = [typed, keys, lenient, self, recursive, codegen, typeof transform, typeof stringify];
  // A RegExp has no JSON, and pairs are ambiguous as plain text, so both forms go in.
  return JSON.stringify([delimiters, String(delimiters), syntax, only, names, limits, switches]);
}

export function renderOnce(template: unknown, data: unknown, options: Options | undefined): unknown {
  const settings = resolveOptions(options);
  if (settings.allErrors) return renderPastErrors(template, data, settings);
  return engineFor(template, settings, signatureOf(options, settings)).render(data, settings);
}

/** Its errors are objects that belong to one call, so the template is parsed anew. */
export function renderPastErrors(template: unknown, data: unknown, settings: Settings): unknown {
  return resultOf(walkPastErrors(parsePastErrors(template, settings), startRun(settings, data)));
}

/** A node of a trie whose edges are the keys and values of templates. Most nodes have only their first edge. */
interface Branch {
  token: unknown;
  next: Branch | undefined;
  others: Map<unknown, Branch> | undefined;
  engine: OneCallEngine | undefined;
}

/** In edges, with long text counting as several. A full cache starts again. */
const CAPACITY = 20_000;
const CHARACTERS_PER_EDGE = 16;
const FIRST_ALLOWANCE = 4;
const EARNED_PER_EDGE = 1 / 4;
/** In characters of code, for all its templates together. */
const MOULDS_OF_CACHE = 4_000_000;
const DEEPEST = 32;
const [ARRAY, OBJECT, END] = [{}, {}, {}];

let root = createBranch();
let room = CAPACITY;
let mouldRoom = { characters: MOULDS_OF_CACHE };
/** How many edges this call may still add. A template earns its place over some calls, so a one-off costs little. */
let allowance = 0;

function createBranch(): Branch {
  return { token: undefined, next: undefined, others: undefined, engine: undefined };
}

function follow(from: Branch | undefined, token: unknown): Branch | undefined {
  if (!from) return undefined;
  let to = from.token === token ? from.next : from.others?.get(token);
  allowance += to ? EARNED_PER_EDGE : -1;
  if (to || allowance < 0 || (room -= 1 + Math.floor(textLength(token) / CHARACTERS_PER_EDGE)) < 0) return to;
  to = createBranch();
  if (from.next) (from.others ??= new Map()).set(token, to);
  else [from.token, from.next] = [token, to];
  return to;
}

/** Whether a Map tells this value from all others, and it cannot change. */
function isToken(value: unknown): boolean {
  return Object(value) !== value && !Object.is(value, -0) && !Number.isNaN(value);
}

/** Follows all of a template's content. A template that holds more than JSON can is not cached. */
function find(from: Branch | undefined, value: unknown, depth: number): Branch | undefined {
  if (typeof value === 'string') return follow(from, value);
  if (!from || depth > DEEPEST) return undefined;
  if (isArray(value)) {
    from = follow(from, ARRAY);
    for (let index = 0; from && index < value.length; index++) from = find(from, value[index], depth + 1);
  } else if (isPlainObject(value)) {
    from = follow(from, OBJECT);
    for (const key of Object.keys(value)) from = find(follow(from, key), value[key], depth + 1);
  } else return isToken(value) ? follow(from, value) : undefined;
  return follow(from, END);
}

/** Parses a template, unless one with the same content was parsed before. `signature` stands for the settings. */
export function engineFor(source: unknown, settings: Settings, signature: string): OneCallEngine {
  if (room < 0) [root, room, mouldRoom] = [createBranch(), CAPACITY, { characters: MOULDS_OF_CACHE }];
  allowance = FIRST_ALLOWANCE;
  const branch = find(follow(root, signature), source, 0);
  if (branch?.engine) return branch.engine;
  const engine = new OneCallEngine(prepare(source, settings), mouldRoom);
  // A getter may have shown the parser something else.
  if (branch && branch === find(follow(root, signature), source, 0)) branch.engine = engine;
  return engine;
}
