// The data as analysis sees it: a tree of places, each with what is known of it and how the templates use it.
import type { Key } from '../syntax/expressions.js';
import { bare } from '../syntax/marked.js';
import { addToGroup, isArray, isObject, isPlainObject } from '../syntax/plain.js';
import { isArrayKey } from '../syntax/reach.js';
import { FUNCTION, kindOf, LIST, OBJECT, TEXT, type Kinds } from './kinds.js';
import type { Value } from './shapes.js';

/** The step to any item of a list or value of an object, as a loop or a computed key takes it. */
export const EACH = Symbol('each');

export type InputKey = string | typeof EACH;

export function isEmptySample(sample: unknown): boolean {
  return !sample || (isObject(sample) && Object.keys(sample).length === 0);
}

export function inputKeyOf(key: Key): InputKey {
  return typeof key === 'string' ? key : EACH;
}

/** What a schema promises about a place in the data. It is asked lazily, so it may be huge or run in a circle. */
export interface Contract {
  readonly kinds: Kinds;
  readonly description?: string | undefined;
  /** The keys that it names. */
  keys(): ReadonlySet<string>;
  /** Absent if no data that fits has this key. */
  member(key: InputKey): Contract | undefined;
}

/** Stands for a value of the sample that cannot be looked at without running the user's code. */
const OPAQUE = Symbol('opaque');

function ownValue(holder: object, key: string): unknown {
  const descriptor = Object.getOwnPropertyDescriptor(holder, key);
  return descriptor?.get ? OPAQUE : bare(descriptor?.value);
}

/** What the values of a sample hold: by each key of an object, and all items of the lists, which stand for each other. */
interface Contents {
  readonly byKey: Map<string, unknown[]>;
  readonly items: unknown[];
}

function contentsOf(samples: readonly unknown[]): Contents {
  const contents: Contents = { byKey: new Map(), items: [] };
  for (const value of samples) {
    if (isArray(value)) for (const index of Object.keys(value)) contents.items.push(ownValue(value, index));
    else if (isPlainObject(value)) {
      for (const key of Object.keys(value)) addToGroup(contents.byKey, key, ownValue(value, key));
    }
  }
  return contents;
}

const NO_CHILDREN = /* @__PURE__ */ new Map<InputKey, Input>();

/** One place in the data. To step to it changes nothing: only `read` and the flags say that a template goes there. */
export class Input {
  readonly form = 'input';
  /** Itself as the value of an expression. */
  readonly value: Value = { shapes: [this], isAssumed: false };
  private ownChildren: Map<InputKey, Input> | undefined;
  /** Whether a template goes to it, or through it. */
  isRead = false;
  /** Whether it is used with all that is in it, and not only tested or looked into. */
  isWhole = false;
  /** Whether a placeholder does more with it than to test it or to loop over it. `--strict` looks no further. */
  isPassedOn = false;
  /** Whether it is tested somewhere, if only against `null`; and whether its truth is. */
  isTested = false;
  isTestedForTruth = false;
  /** Whether it is written into text, or compared with some. */
  isUsedAsText = false;
  /** Whether a template asks what kind it is. */
  isInspected = false;
  /** Of the items of a list, whether a test picks some of them. */
  isPicked = false;
  private ownSamples: unknown[] | undefined;
  private ownContents: Contents | undefined;
  private ownKinds: Kinds | undefined;
  private ownKeys: Set<string> | undefined;

  private constructor(
    readonly parent: Input | undefined,
    readonly key: InputKey,
    readonly contract: Contract | undefined,
    /** Whether the schema rules it out. */
    readonly isForbidden: boolean,
    /** Tells the text of the sample that is itself a template, and so may give anything. */
    private readonly isTemplate: ((text: string) => boolean) | undefined,
  ) {}

  static root(samples: readonly unknown[], contract?: Contract, isTemplate?: (text: string) => boolean): Input {
    const root = new Input(undefined, '', contract, false, isTemplate);
    root.ownSamples = samples.filter((sample) => sample !== undefined).map(bare);
    return root;
  }

  get children(): ReadonlyMap<InputKey, Input> {
    return this.ownChildren ?? NO_CHILDREN;
  }

  child(key: InputKey): Input {
    let child = this.ownChildren?.get(key);
    if (!child) {
      const contract = this.contract?.member(key);
      const isForbidden = this.isForbidden || (this.contract !== undefined && !contract);
      (this.ownChildren ??= new Map()).set(key, (child = new Input(this, key, contract, isForbidden, this.isTemplate)));
    }
    return child;
  }

  read(): void {
    if (!this.isRead) for (const input of wayTo(this, ({ isRead }) => isRead)) input.isRead = true;
  }

  /** The steps from the root of the data. */
  get keys(): InputKey[] {
    return wayTo(this, ({ parent }) => !parent).map(({ key }) => key);
  }

  /** What the sample has here: several values below a list, and none if it lacks the place. */
  get samples(): readonly unknown[] {
    if (!this.ownSamples) for (const input of wayTo(this, ({ ownSamples }) => ownSamples !== undefined)) input.sample();
    return this.ownSamples!;
  }

  private sample(): void {
    const all = this.parent!.samplesAt(this.key);
    const values = (all.length > 1 ? [...new Set(all)] : all).filter((value) => value !== undefined);
    const { isTemplate } = this;
    this.ownSamples = isTemplate
      ? values.map((value) => (typeof value === 'string' && isTemplate(value) ? OPAQUE : value))
      : values;
  }

  private get contents(): Contents {
    return (this.ownContents ??= contentsOf(this.samples));
  }

  private samplesAt(key: InputKey): unknown[] {
    const { samples, sampledKinds: kinds } = this;
    if (samples.length === 0) return [];
    if (kinds === OBJECT && samples.length === 1 && key !== EACH) return [ownValue(samples[0] as object, key)];
    const { byKey, items } = this.contents;
    if (kinds & FUNCTION) return [OPAQUE];
    if (key === EACH) return [items, ...byKey.values()].flat();
    const members = byKey.get(key) ?? [];
    if (!(kinds & (TEXT | LIST)) || !isArrayKey(key)) return members;
    // Any length or character will do, as only their kinds count.
    return key === 'length' ? [...members, 1] : [members, items, kinds & TEXT ? ['a'] : []].flat();
  }

  get sampledKinds(): Kinds {
    return (this.ownKinds ??= this.samples.reduce<Kinds>((kinds, value) => kinds | kindOf(value), 0));
  }

  /** The keys that the sample or the schema has here. */
  get knownKeys(): ReadonlySet<string> {
    if (!this.ownKeys) {
      this.ownKeys = new Set();
      for (const value of this.samples)
        if (isPlainObject(value)) for (const key of Object.keys(value)) this.ownKeys.add(key);
      for (const key of this.contract?.keys() ?? []) this.ownKeys.add(key);
    }
    return this.ownKeys;
  }

  /** Whether it has keys such as `db.host`, which a path finds too. */
  get hasFlatKeys(): boolean {
    return [...this.knownKeys].some((key) => key.includes('.'));
  }

  /** Whether the sample has it, or the schema names it. */
  get isSupplied(): boolean {
    const { key, parent } = this;
    if (this.samples.length > 0) return true;
    if (key === EACH || !parent) return false;
    const isOfSequence =
      isArrayKey(key) && this.contract !== undefined && (parent.contract!.kinds & (LIST | TEXT)) !== 0;
    return isOfSequence || parent.knownKeys.has(key);
  }

  isWithin(outer: Input): boolean {
    return wayTo(this, () => false).includes(outer);
  }
}

/** The places from the outermost down to `input`, but for those that `isDone` with. A path may be too long to recur over. */
function wayTo(input: Input | undefined, isDone: (input: Input) => boolean): Input[] {
  const way = [];
  for (; input && !isDone(input); input = input.parent) way.push(input);
  return way.reverse();
}
