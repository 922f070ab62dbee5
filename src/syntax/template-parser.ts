import { checkDepth, Fault, toFault } from '../errors/fault.js';
import { locate, readerOf, textOf } from '../errors/locate.js';
import { TemplateError } from '../errors/template-error.js';
import { COST, FREE_KEY_LENGTH, SIZE } from './costs.js';
import { isFilter, type ParseSettings } from './grammar.js';
import { declareLocals, defineLocal } from './locals.js';
import { Decorated } from './marked.js';
import { GIVEN_NAME } from './names.js';
import {
  createFrame,
  placeIn,
  SLOTS_PER_CONTAINER,
  SLOTS_PER_HEADER,
  type ArrayLoop,
  type ArrayNode,
  type Choice,
  type Condition,
  type Entry,
  type Field,
  type Frame,
  type Item,
  type ListCondition,
  type Node,
  type NodePlace,
  type ObjectNode,
  type Placeholder,
  type Template,
} from './nodes.js';
import { isOrdered } from './ordered.js';
import { isArray, isObject, isPlainObject, type PlainObject } from './plain.js';
import { siteOf, StringParser, type Scanned } from './string-parser.js';
import { UnicodePattern } from './unicode-pattern.js';
import type { Uses } from './uses.js';

export const LOOP_NAMES = /* @__PURE__ */ new UnicodePattern(
  String.raw`(?<!\|)\|\s*(${GIVEN_NAME})\s*(?:,\s*(${GIVEN_NAME})\s*)?$`,
);

const ELSE = /^\s*else(?:\s*$|\s+(if)(?=[\s(!]))/;

/** What is special about a template that is not simply rendered on its own. */
export interface Surroundings {
  /** Its root. A template that is found in the data stands at a place of another. */
  place?: NodePlace;
  /** The frame whose loop variables it sees. */
  outer?: Frame;
  /** The names that it is given values for, as a function is. */
  parameters?: readonly string[];
  /** If given, syntax errors are added to it and parsing goes on. */
  errors?: TemplateError[];
  /** Only a template in a file may `use` others, so only that one loads the code for it. */
  createUses?: (strings: StringParser, parse: (value: unknown, place: NodePlace) => Node) => Uses;
}

/** Parses a template into a tree that shares nothing with it: `snapshot` copies what is no string, array or plain object. */
export function parseTemplate(
  source: unknown,
  settings: ParseSettings,
  snapshot: (value: object) => unknown,
  { place = placeIn(undefined, ''), outer, parameters, errors, createUses }: Surroundings = {},
): Template {
  // Its frames point back at it, so it is filled in below.
  const template = { remembersAll: false, unpredictable: false, isData: false } as Template;
  template.frame = createFrame(parameters ? 'function' : 'template', outer?.template ?? template, outer, parameters);
  const strings = new StringParser(settings, template.frame, errors);
  template.root = new TemplateParser(strings, snapshot, createUses).node(source, place);
  template.paths = strings.paths;
  template.size = strings.size;
  template.scanned = strings.scanned;
  return template;
}

function contentOf({ source, tags }: Scanned): string {
  return source.slice(tags[0]!.from, tags[0]!.to);
}

class TemplateParser {
  private readonly ancestors: object[] = [];
  private readonly uses: Uses | undefined;

  constructor(
    private readonly strings: StringParser,
    private readonly snapshot: (value: object) => unknown,
    createUses: Surroundings['createUses'],
  ) {
    this.uses = createUses?.(strings, (value, place) => this.node(value, place));
  }

  node(value: unknown, place: NodePlace, scanned?: Scanned): Node {
    const { strings } = this;
    try {
      strings.cost.values++;
      strings.grow(isObject(value) ? SIZE.container : SIZE.scalar);
      if (typeof value === 'string') return strings.value(scanned ?? strings.scan(value, place));
      if (!isArray(value) && !isPlainObject(value)) return this.other(value, place);
      this.enter(value);
      const node = isArray(value) ? this.array(value, place) : this.object(value, place);
      this.ancestors.pop();
      return node;
    } catch (thrown) {
      if (thrown instanceof TemplateError) throw thrown;
      throw locate(toFault(thrown, strings.settings.limits), { place });
    }
  }

  private other(value: unknown, place: NodePlace): Node {
    const { strings } = this;
    if (!(value instanceof Decorated)) return strings.constant(isObject(value) ? this.snapshot(value) : value, place);
    const inner = this.node(value.template, place);
    return { kind: 'decorated', place, slot: strings.frame.slots++, isTarget: false, inner, decorate: value.decorate };
  }

  private enter(container: object): void {
    if (this.ancestors.includes(container)) throw new Fault('CYCLE', 'The template contains itself');
    this.checkDepth(this.ancestors.push(container));
  }

  private checkDepth(depth: number): void {
    checkDepth(depth, this.strings.settings.limits);
  }

  private refuse(placeholder: Placeholder, message: string): Placeholder {
    return this.strings.refuse(new Fault('SYNTAX', message), placeholder);
  }

  private containerSlot(): number {
    const { frame } = this.strings;
    const slot = frame.slots;
    frame.slots += SLOTS_PER_CONTAINER;
    return slot;
  }

  private array(elements: unknown[], place: NodePlace, first = 0): ArrayNode {
    const slot = this.containerSlot();
    return { kind: 'array', place, slot, isTarget: false, items: this.items(elements, first, place) };
  }

  /** The elements from `first` on. If that one is a loop header, the others are its body. */
  private items(elements: unknown[], first: number, parent: NodePlace): Item[] {
    const items: Item[] = [];
    for (let index = first; index < elements.length; index++) {
      const element = elements[index];
      const place = placeIn(parent, index);
      const scanned = this.scanElement(element, place);
      const loop = index === first && scanned?.sigil === '@' && this.arrayLoop(scanned, elements, index, parent);
      if (loop) return [loop];
      const source = scanned?.sigil === '...' && this.strings.whole(scanned, 'items');
      if (source) items.push({ kind: 'spread', source });
      else items.push(this.spliced(element, place, items.at(-1)) ?? this.node(element, place, scanned));
    }
    return items;
  }

  private scanElement(element: unknown, place: NodePlace): Scanned | undefined {
    return typeof element === 'string' ? this.strings.scan(element, place) : undefined;
  }

  /** An array whose first element has the others spliced into the array around it. */
  private spliced(element: unknown, place: NodePlace, before: Item | undefined): ArrayLoop | ListCondition | undefined {
    if (!isArray(element) || typeof element[0] !== 'string' || !/^\.{3}[@?]/.test(element[0])) return undefined;
    const scanned = this.strings.scan(element[0], placeIn(place, 0));
    if (scanned.sigil !== '...@' && scanned.sigil !== '...?') return undefined;
    this.enter(element);
    const item =
      scanned.sigil === '...@'
        ? this.arrayLoop(scanned, element, 0, place)
        : this.listCondition(scanned, element, place, before?.kind === 'condition' ? before : undefined);
    this.ancestors.pop();
    return item;
  }

  private listCondition(
    scanned: Scanned,
    elements: unknown[],
    place: NodePlace,
    before: Condition | undefined,
  ): ListCondition | undefined {
    const { strings } = this;
    if (!before?.test && ELSE.test(contentOf(scanned))) {
      if (strings.settings.lenient) return undefined;
      const hint = 'Put its list right after one that starts with ...? and a test.';
      strings.report(new Fault('SYNTAX', 'This else has no condition before it', { hint }), siteOf(scanned));
    }
    const condition = this.condition(scanned, before, () => this.array(elements, place, 1));
    return condition && { ...condition, header: scanned.source };
  }

  private arrayLoop(scanned: Scanned, elements: unknown[], index: number, parent: NodePlace): ArrayLoop | undefined {
    const header = this.header(scanned);
    if (!header) return undefined;
    // A header straight after another nests the loops, though not the arrays.
    if (index > 0) this.checkDepth(this.ancestors.push(elements));
    const body = this.inLoop(header, () => this.items(elements, index + 1, parent));
    if (index > 0) this.ancestors.pop();
    return { kind: 'loop', header, body, spliced: scanned.sigil === '...@' };
  }

  private header(scanned: Scanned): Placeholder | undefined {
    const named = LOOP_NAMES.exec(contentOf(scanned));
    const header = this.strings.whole(scanned, 'loop', named ? { to: scanned.tags[0]!.from + named.index } : {});
    if (!header) return undefined;
    const names = named ? named.slice(1).filter(Boolean) : ['current'];
    if (names[0] === names[1]) this.refuse(header, 'The two variables of a loop need different names');
    const { frame } = this.strings;
    header.body = createFrame('loop', frame.template, frame, names, textOf(header, header.expression));
    header.body.header = header;
    header.slot = frame.slots;
    frame.slots += SLOTS_PER_HEADER;
    this.strings.cost.values++;
    return header;
  }

  private inLoop<Body>({ body }: Placeholder, parse: () => Body): Body {
    return this.strings.within(body!, body!.cost, parse);
  }

  private object(object: PlainObject, place: NodePlace): ObjectNode | Choice {
    const slot = this.containerSlot();
    const keys = Object.keys(object);
    const keysLike = isOrdered(object) && readerOf(place) ? object : undefined;
    if (!keysLike && !this.strings.anyHasTags(keys)) {
      const fields = keys.map((key) => this.field(key, object[key], placeIn(place, key)));
      return this.objectNode(fields, place, slot, false, fields);
    }
    const entries = this.entries(object, keys, place);
    const conditions = entries.filter((entry) => entry.kind === 'condition');
    const conditional = entries.length > 0 && conditions.length === entries.length;
    if (conditional && conditions.some(({ branch }) => branch.kind !== 'object')) {
      return { kind: 'choice', place, slot, isTarget: false, entries: conditions };
    }
    for (const condition of conditions) condition.place.object = undefined;
    const node = this.objectNode(entries, place, slot, conditional);
    node.keysLike = keysLike;
    return node;
  }

  private objectNode(
    entries: Entry[],
    place: NodePlace,
    slot: number,
    conditional: boolean,
    fields?: Field[],
  ): ObjectNode {
    const { frame } = this.strings;
    return (place.object = {
      kind: 'object',
      place,
      slot,
      isTarget: false,
      entries,
      conditional,
      fields,
      frame,
      index: undefined,
      keysLike: undefined,
    });
  }

  private entries(object: PlainObject, written: string[], place: NodePlace): Entry[] {
    const { strings } = this;
    const outerLocals = strings.locals;
    const keys = this.uses?.declare(object, written, place) ?? written;
    const locals = declareLocals(keys, place, strings);
    const entries: Entry[] = [];
    let lastCondition: Condition | undefined;
    for (const key of keys) {
      const local = locals?.get(key);
      if (local) defineLocal(local, strings, () => this.node(object[key], local.place));
      else {
        const entry = this.entry(key, object[key], placeIn(place, key), lastCondition);
        if (entry.kind === 'condition') lastCondition = entry;
        entries.push(entry);
      }
    }
    strings.locals = outerLocals;
    return entries;
  }

  private entry(key: string, value: unknown, place: NodePlace, lastCondition: Condition | undefined): Entry {
    const { strings } = this;
    const scanned = strings.scan(key, place, true);
    if (scanned.tags.length > 0) {
      const entry =
        (scanned.sigil === '?' && this.condition(scanned, lastCondition, () => this.node(value, place))) ||
        (scanned.sigil === '@' && this.objectLoop(scanned, value)) ||
        (scanned.sigil === '...' && this.objectSpread(scanned, value));
      if (entry) return entry;
      const text = strings.text(scanned, 'text');
      if (text.kind === 'constant' && text.value === key) return { kind: 'field', key, value: this.node(value, place) };
      // A key with escapes alone, such as `$$`, can collide like any rendered key.
      let rendered = text.kind === 'constant' ? strings.textOf([text.value as string], place) : text;
      // As text, a key that does not parse is empty and not omitted, so a check still goes through its value.
      if (rendered.kind === 'placeholder' && rendered.expression.kind === 'invalid') {
        rendered = strings.textOf([rendered], place);
      }
      strings.cost.values += COST.renderedKey;
      const site = rendered.kind === 'text' ? siteOf(scanned) : rendered;
      return { kind: 'rendered', key: rendered, site, value: this.node(value, place) };
    }
    return this.field(key, value, place);
  }

  private field(key: string, value: unknown, place: NodePlace): Field {
    this.strings.cost.characters += Math.max(0, key.length - FREE_KEY_LENGTH);
    return { kind: 'field', key, value: this.node(value, place) };
  }

  private condition<Branch extends Node>(
    scanned: Scanned,
    before: Condition | undefined,
    parseBranch: () => Branch,
  ): (Condition & { branch: Branch }) | undefined {
    const { strings } = this;
    const [keywords = '', hasIf] = ELSE.exec(contentOf(scanned)) ?? [];
    const isElse = keywords !== '';
    let test;
    if (!isElse || hasIf) {
      test = strings.whole(scanned, 'test', { from: scanned.tags[0]!.from + keywords.length });
      if (!test) return undefined;
    }
    strings.cost.values++;
    const cost = { values: 0, characters: 0 };
    const branch = strings.within(strings.frame, cost, parseBranch);
    const previous = before?.test ? before : undefined;
    return { kind: 'condition', place: scanned.place, test, isElse, previous, branch, cost };
  }

  private objectLoop(scanned: Scanned, value: unknown): Entry | undefined {
    const [, name] = LOOP_NAMES.exec(contentOf(scanned)) ?? [];
    // `{ "@<< user | lower >>": 1 }` is a mention, not a loop.
    if (name === undefined || (!isPlainObject(value) && isFilter(name, this.strings.settings))) return undefined;
    const header = this.header(scanned);
    if (!header) return undefined;
    const body = this.inLoop(header, () => this.node(value, scanned.place));
    if (body.kind !== 'object') {
      return { kind: 'spread', source: this.refuse(header, 'A loop in a key needs an object of entries as its value') };
    }
    scanned.place.object = undefined;
    return { kind: 'loop', header, body };
  }

  private objectSpread(scanned: Scanned, value: unknown): Entry | undefined {
    const source = this.strings.whole(scanned, 'entries');
    if (source && value !== true) this.refuse(source, 'A spread in a key needs the value true');
    return source && { kind: 'spread', source };
  }
}
