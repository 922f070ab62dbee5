// What is known of a value without computing it: the shapes that it may have.
import type { Node } from '../syntax/nodes.js';
import { isArrayKey } from '../syntax/reach.js';
import { EACH, type Input, type InputKey } from './input.js';
import { ANY, FUNCTION, kindOf, LIST, NULL, NUMBER, OBJECT, TEXT, type Kinds } from './kinds.js';

export type Shape = Plain | ListShape | ObjectShape | Input;

/** A value that has nothing inside it; or, with all kinds, one of which nothing is known. */
export interface Plain {
  readonly form: 'plain';
  readonly kinds: Kinds;
  /** Those of them that it has with the sample. */
  readonly likely: Kinds;
  /** Its value, if that is written out. */
  readonly constant?: unknown;
}

export interface ListShape {
  readonly form: 'list';
  readonly items: readonly Part[];
  /** Whether each of the parts stands at its own index. */
  readonly isTuple?: boolean;
  /** Any of its items, once that has been asked for. */
  item?: Value;
  isWhole?: boolean;
}

export interface ObjectShape {
  readonly form: 'object';
  /** By key, the values that it may have. */
  readonly members: Map<string, Part[]>;
  /** The values whose keys are computed. */
  readonly others: Part[];
  /** The objects whose entries are merged into it. */
  readonly sources: Part[];
  /** Whether a filter has taken keys out of it, and it is not known which. */
  readonly mayLackKeys?: boolean;
  /** What has been asked for so far: itself with its sources, any of its `others`, and its members by key. */
  layers?: Value;
  other?: Value;
  steps?: Map<InputKey, Value>;
  isWhole?: boolean;
}

/** All that an expression may give, unless it is missing. With no shapes it gives nothing. */
export interface Value {
  readonly shapes: readonly Shape[];
  /** Whether this holds only as a rule, or for one call, so that no error may rest on it. */
  readonly isAssumed: boolean;
  /** Those of its inputs that a default or a test has cleared of `null`. */
  readonly nonNull?: readonly Input[];
  /** Of a choice, each of which is meant to be taken at times. */
  readonly branches?: readonly Part[];
}

export function valueOf(...shapes: Shape[]): Value {
  return { shapes, isAssumed: false };
}

const plains = new Map<number, Value>();

export function plain(kinds: Kinds, likely = kinds): Value {
  const id = kinds * (ANY + 1) + likely;
  if (!plains.has(id)) plains.set(id, valueOf({ form: 'plain', kinds, likely }));
  return plains.get(id)!;
}

export const UNKNOWN = /* @__PURE__ */ plain(ANY);
export const NOTHING = /* @__PURE__ */ valueOf();

export function constant(value: unknown): Value {
  if (value === undefined) return NOTHING;
  const kinds = kindOf(value);
  return kinds === ANY ? UNKNOWN : valueOf({ form: 'plain', kinds, likely: kinds, constant: value });
}

/** A chain of references is cut at this depth, and taken up again from the top, so that the stack suffices. */
const DEEPEST = 400;
/** An expression counts as 1, and going to another part of the template takes so much more of the stack. */
const DEPTH_OF_PART = 4;
let depth = 0;

export function deeper<A, B>(levels: number, work: (one: A, other: B) => Value, one: A, other: B): Value {
  depth += levels;
  try {
    return work(one, other);
  } finally {
    depth -= levels;
  }
}

/** A value inside a list or an object. It is worked out when it is first asked for, as values refer to each other. */
export class Part {
  /** Whether something has been told that it is unknown, and so may have used any of it. */
  private isLost = false;

  /** Whoever gives `work` must ask for the value in the end, as others may have had to do without it. */
  constructor(
    private work: (() => Value) | undefined,
    /** The node of the template that gives it. */
    readonly node?: Node,
    private known?: Value,
  ) {}

  static of(value: Value, node?: Node): Part {
    return new Part(undefined, node, value);
  }

  get value(): Value {
    const { work, known } = this;
    if (known) return known;
    if (!work || depth > DEEPEST) return this.giveUp();
    this.work = undefined;
    this.known = deeper(DEPTH_OF_PART, work, undefined, undefined);
    if (this.isLost) useWhole(this.known);
    return this.known;
  }

  /** Does without its value. */
  giveUp(): Value {
    return useWhole(this.lose() ?? NOTHING);
  }

  /** Gives the value if it is known by now. Otherwise it will be used whole once it is. */
  lose(): Value | undefined {
    this.isLost = true;
    return this.known;
  }
}

export function listOf(item: Value): Value {
  return valueOf({ form: 'list', items: [Part.of(item)] });
}

export function emptyObject(): ObjectShape {
  return { form: 'object', members: new Map(), others: [], sources: [] };
}

export function assumed(value: Value): Value {
  return value.isAssumed ? value : { ...value, isAssumed: true };
}

export function withoutNull(value: Value): Value {
  const clear = (shape: Shape): readonly Shape[] => {
    if (shape.form !== 'plain' || !(shape.kinds & NULL) || shape.kinds === ANY) return [shape];
    return shape.kinds === NULL ? [] : plain(shape.kinds & ~NULL, shape.likely & ~NULL).shapes;
  };
  return { ...value, shapes: value.shapes.flatMap(clear), nonNull: inputsOf(value) };
}

export function nullableInputsOf(value: Value): Input[] {
  return inputsOf(value).filter((input) => !value.nonNull?.includes(input));
}

/** More alternatives than this would make each step slow. The others count as unknown. */
const MOST_SHAPES = 32;

export function union(values: readonly Value[]): Value {
  if (values.length === 1) return values[0]!;
  const isAssumed = values.some((value) => value.isAssumed);
  const present = values.filter(({ shapes }) => shapes.length > 0);
  if (present.length <= 1) return isAssumed ? assumed(present[0] ?? NOTHING) : (present[0] ?? NOTHING);
  const shapes = new Set<Shape>();
  for (const shape of present.flatMap((value) => value.shapes)) {
    if (shape.form === 'plain') shapes.add(plain(shape.kinds, shape.likely).shapes[0]!);
    else if (shapes.size < MOST_SHAPES || shapes.has(shape)) shapes.add(shape);
    else shapes.add(useWhole(valueOf(shape)).shapes[0]!);
  }
  const all = { shapes: [...shapes], isAssumed };
  if (!present.some(({ nonNull }) => nonNull)) return all;
  const nullable = new Set(present.flatMap(nullableInputsOf));
  return { ...all, nonNull: inputsOf(all).filter((input) => !nullable.has(input)) };
}

export function either(branches: readonly Part[]): Value {
  return { ...union(valuesOf(branches)), branches };
}

function kindsOfShape(shape: Plain | ListShape | ObjectShape): Kinds {
  return shape.form === 'plain' ? shape.kinds : shape.form === 'list' ? LIST : OBJECT;
}

/** What `change` makes of each shape of a value. */
export function mapShapes({ shapes, isAssumed }: Value, change: (shape: Shape) => Value): Value {
  const changed = shapes.length === 1 ? change(shapes[0]!) : union(shapes.map(change));
  return isAssumed ? assumed(changed) : changed;
}

/** Notes that all of a value is used, as by a function that may look anywhere. Gives what that may make of it. */
export function useWhole(value: Value): Value {
  let waiting: Value[] | undefined;
  for (let next: Value | undefined = value; next; next = waiting?.pop()) {
    for (const shape of next.shapes) {
      if (shape.form === 'input') {
        shape.read();
        shape.isWhole = true;
      } else if (shape.form !== 'plain' && !shape.isWhole) {
        shape.isWhole = true;
        for (const part of partsWithin(shape)) (waiting ??= []).push(part.lose() ?? NOTHING);
      }
    }
  }
  return UNKNOWN;
}

function partsWithin(shape: ListShape | ObjectShape): readonly Part[] {
  if (shape.form === 'list') return shape.items;
  const parts = [...shape.others, ...shape.sources];
  for (const named of shape.members.values()) for (const part of named) parts.push(part);
  return parts;
}

function valuesOf(parts: readonly Part[]): Value[] {
  return parts.map((part) => part.value);
}

/** A value with the objects that are merged into its own as further shapes, since a key may come from any of them. */
export function layersOf(value: Value): Value {
  if (!value.shapes.some((shape) => shape.form === 'object' && shape.sources.length > 0)) return value;
  if (depth > DEEPEST) return useWhole(value);
  return mapShapes(value, (shape) => {
    if (shape.form !== 'object' || shape.sources.length === 0) return valueOf(shape);
    if (shape.layers) return shape.layers;
    // A source that leads back here meets this.
    shape.layers = union([valueOf(shape), UNKNOWN]);
    const sources = valuesOf(shape.sources).map((source) => deeper(DEPTH_OF_PART, layersOf, source, undefined));
    return (shape.layers = union([valueOf(shape), ...sources]));
  });
}

/** What one step of a path leads to. */
export function step(value: Value, key: InputKey): Value {
  return mapShapes(layersOf(value), (shape) => {
    if (shape.form === 'input') return shape.child(key).isForbidden ? NOTHING : shape.child(key).value;
    if (shape.form === 'object') return memberOf(shape, key);
    if (shape.form === 'plain' && shape.kinds & (LIST | OBJECT | FUNCTION)) return UNKNOWN;
    if (shape.form === 'plain' && !(shape.kinds & TEXT)) return NOTHING;
    if (key === 'length') return plain(NUMBER);
    if (key !== EACH && !isArrayKey(key)) return NOTHING;
    if (shape.form === 'plain') return plain(TEXT);
    if (shape.isTuple && key !== EACH) return shape.items[Number(key)]?.value ?? NOTHING;
    return (shape.item ??= union(valuesOf(shape.items)));
  });
}

function memberOf(shape: ObjectShape, key: InputKey): Value {
  const { members, others } = shape;
  const steps = (shape.steps ??= new Map<InputKey, Value>());
  if (!steps.has(key)) {
    const other = (shape.other ??= union(valuesOf(others)));
    const named = key === EACH ? [...members.values()].flat() : (members.get(key) ?? []);
    steps.set(key, union([...valuesOf(named), other]));
  }
  return steps.get(key)!;
}

export function inputsOf({ shapes }: Value): Input[] {
  return shapes.filter((shape) => shape.form === 'input');
}

/** The same as a step, where a template takes it. */
export function readStep(value: Value, key: InputKey): Value {
  const member = step(value, key);
  for (const input of inputsOf(member)) input.read();
  return member;
}

function kindsBy({ shapes, nonNull }: Value, kindsOf: (shape: Plain | Input) => Kinds): Kinds {
  let kinds = 0;
  for (const shape of shapes) {
    if (shape.form === 'list' || shape.form === 'object') kinds |= kindsOfShape(shape);
    else kinds |= kindsOf(shape) & (shape.form === 'input' && nonNull?.includes(shape) ? ~NULL : ANY);
  }
  return kinds || ANY;
}

/** The kinds that a value can have with any data that the schema allows. */
export function possibleKinds(value: Value): Kinds {
  if (value.isAssumed) return ANY;
  return kindsBy(value, (shape) => (shape.form === 'plain' ? shape.kinds : (shape.contract?.kinds ?? ANY)));
}

/** The kinds that it has with data like the sample. What the sample lacks is taken to be missing. */
export function likelyKinds(value: Value): Kinds {
  return kindsBy(value, (shape) => {
    if (shape.form === 'plain') return shape.likely;
    // A sample often has null where a value is still to come.
    return shape.sampledKinds & ~NULL ? shape.sampledKinds : shape.sampledKinds | (shape.contract?.kinds ?? 0);
  });
}

/** Whether nothing can be said about a value, as after a user's function. */
export function isUnknown({ shapes }: Value): boolean {
  return shapes.some((shape) => (shape.form === 'input' ? shape.sampledKinds : kindsOfShape(shape)) === ANY);
}

/** Its value, if that is written out in the template. */
export function constantOf({ shapes }: Value): unknown {
  const [shape] = shapes;
  return shapes.length === 1 && shape!.form === 'plain' ? shape!.constant : undefined;
}
