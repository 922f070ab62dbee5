import { limitFault, toFault, type Fault, type FaultDetails } from '../errors/fault.js';
import { locate, type PlaceholderSite } from '../errors/locate.js';
import type { TemplateError } from '../errors/template-error.js';
import { COST, SIZE, STEPS_PER_PART } from './costs.js';
import type { Expression, Path } from './expressions.js';
import { DEFAULT_LIMITS, type Grammar, type ParseContext, type ParseSettings, type Tag } from './grammar.js';
import type { LocalNames } from './names.js';
import {
  NO_SLOT,
  type Constant,
  type Cost,
  type Frame,
  type NodePlace,
  type Placeholder,
  type Role,
  type Text,
} from './nodes.js';

const LONGEST_SIGIL = '...@';

const OPENER_AS_TEXT = 'If this is not a placeholder, write its opener as a string';

/** The hint for text that may only look like a placeholder. */
export function notAPlaceholder({ source, start }: PlaceholderSite, { pairs }: Grammar): string {
  const [open, close] = pairs?.find((pair) => source.startsWith(pair[0], start)) ?? [];
  return open ? `${OPENER_AS_TEXT}: ${open} '${open}' ${close}.` : `${OPENER_AS_TEXT} inside one.`;
}

/** Hints are written with `<< >>`, which other delimiters may have replaced. */
export function respelt(hint: string | undefined, { pairs }: Grammar): string | undefined {
  if (!pairs || pairs.some(([open, close]) => open + close === '<<>>')) return hint;
  const [open, close] = pairs[0]!;
  return hint?.replace(/<<( .*? )>>/g, (_, content: string) => open + content + close);
}

/** A template string with its tags. If it is one tag behind a sigil, such as `&` or `...@`, `sigil` is that. */
export interface Scanned {
  source: string;
  place: NodePlace;
  tags: Tag[];
  sigil: string | undefined;
  inKey: boolean;
}

/** An operator, a call or a list, which other text between delimiters seldom starts with. */
const STARTED_EXPRESSION = /[([{?+*=<>&]|\s[-/%]\s/;

function hintAt(scanned: Scanned, tag: Tag, { span, hint }: FaultDetails, grammar: Grammar): string | undefined {
  const { source, sigil } = scanned;
  const { from, to } = tag;
  const ifText = notAPlaceholder({ ...scanned, ...tag }, grammar);
  // Between a shell script's <<EOF and a >> further down, anything may stand.
  if (/^\S.*\n/.test(source.slice(from, to)) && sigil === undefined) return ifText;
  if (hint) return hint;
  if (sigil === '@') return 'A loop header is the first element of an array, or a key that holds an object.';
  if (sigil === '...@') return 'A spliced loop header is the first element of an array inside another array.';
  if (sigil === '...?') return 'A condition over items is the first element of an array inside another array.';
  const parsed = source.slice(from, span?.start ?? from);
  const looksLikeOne = sigil === '&' || source.slice(from, to).includes('|') || STARTED_EXPRESSION.test(parsed);
  return looksLikeOne ? undefined : ifText;
}

/** Turns the strings of one template into nodes, and keeps count of what the template costs. */
export class StringParser implements ParseContext {
  readonly paths: Path[] = [];
  /** Where what is parsed now will be charged: the current frame or branch. */
  cost: Cost;
  size = 0;
  scanned = 0;
  steps = 0;
  locals: LocalNames | undefined = undefined;
  /** Whether a local name's value is being parsed. */
  inLocal = false;

  constructor(
    readonly settings: ParseSettings,
    public frame: Frame,
    /** If given, syntax errors are added to it and parsing goes on. */
    private readonly errors?: TemplateError[],
  ) {
    this.cost = frame.cost;
  }

  addSteps(count: number): void {
    this.steps += count;
    this.grow(count);
  }

  countTag(): void {
    this.grow(SIZE.tag);
  }

  /** A small template can name one object or string many times over, so the tree itself is limited. */
  grow(size: number, characters = 0): void {
    const { limits } = this.settings;
    this.size += size;
    this.scanned += characters;
    if (this.size > DEFAULT_LIMITS.values && this.size > limits.values) throw limitFault('values', limits);
    if (this.scanned > DEFAULT_LIMITS.characters && this.scanned > limits.characters) {
      throw limitFault('characters', limits);
    }
  }

  scan(source: string, place: NodePlace, inKey = false): Scanned {
    const { grammar } = this.settings;
    this.grow(0, source.length);
    const tags = grammar.scan(source, this);
    const tag = tags[0];
    const whole = grammar.sigils && tag?.end === source.length && tag.start > 0 && tag.start <= LONGEST_SIGIL.length;
    return { source, place, tags, sigil: whole ? source.slice(0, tag.start) : undefined, inKey };
  }

  /** Whether any of an object's keys is rendered. If so they are scanned again, and count only then. */
  anyHasTags(keys: string[]): boolean {
    const { size, scanned, settings } = this;
    for (let index = 0; settings.keys && index < keys.length; index++) {
      this.grow(0, keys[index]!.length);
      if (settings.grammar.scan(keys[index]!, this).length === 0) continue;
      [this.size, this.scanned] = [size, scanned];
      return true;
    }
    return false;
  }

  /** Parses what is charged to `cost`, and stands in `frame`. */
  within<Body>(frame: Frame, cost: Cost, parse: () => Body): Body {
    const { frame: outerFrame, cost: outerCost } = this;
    this.frame = frame;
    this.cost = cost;
    const body = parse();
    this.frame = outerFrame;
    this.cost = outerCost;
    return body;
  }

  /** A string value. */
  value(scanned: Scanned): Constant | Text | Placeholder {
    if (scanned.tags.length === 0) return this.constant(scanned.source, scanned.place);
    if (scanned.sigil !== '&') return this.text(scanned, this.settings.typed ? 'value' : 'text');
    return this.whole(scanned, 'value') ?? this.constant(scanned.source, scanned.place);
  }

  /** A string as text. If it is one placeholder and nothing else, that placeholder takes `role`. */
  text(scanned: Scanned, role: Role): Constant | Text | Placeholder {
    const { source, place, tags } = scanned;
    const parts: Text['parts'] = [];
    let literal = '';
    let at = 0;
    for (const tag of tags) {
      const part = this.placeholder(scanned, tag, tag.end - tag.start === source.length ? role : 'text');
      if (part === undefined) continue;
      literal += source.slice(at, tag.start);
      at = tag.end;
      if (typeof part === 'string') literal += part;
      else {
        if (literal) parts.push(this.literal(literal));
        parts.push(part);
        literal = '';
      }
    }
    literal += source.slice(at);
    if (parts.length === 0) return this.constant(literal, place);
    if (literal) parts.push(this.literal(literal));

    this.addSteps(STEPS_PER_PART * parts.length);
    this.chargeSteps();
    // An array that has grown holds spare room, and its copy does not.
    return parts.length === 1 ? (parts[0] as Placeholder) : this.textOf(parts.slice(), place);
  }

  textOf(parts: Text['parts'], place: NodePlace): Text {
    return { kind: 'text', place, slot: this.frame.slots++, isTarget: false, parts };
  }

  /** The placeholder of a string with a sigil, or of a `part` of it. Absent if it does not parse and is left as text. */
  whole(scanned: Scanned, role: Role, part: Partial<Pick<Tag, 'from' | 'to'>> = {}): Placeholder | undefined {
    const { from, to, end } = { ...scanned.tags[0]!, ...part };
    const placeholder = this.placeholder(scanned, { start: 0, end, from, to }, role);
    this.addSteps(STEPS_PER_PART);
    this.chargeSteps();
    return typeof placeholder === 'string' ? undefined : placeholder;
  }

  constant(value: unknown, place: NodePlace): Constant {
    if (typeof value === 'string') this.literal(value);
    return { kind: 'constant', place, value };
  }

  /** Throws a syntax error; or notes it, and leaves the placeholder such that a check passes over it. */
  refuse(fault: Fault, placeholder: Placeholder): Placeholder {
    this.report(fault, placeholder);
    placeholder.expression = { kind: 'invalid', start: placeholder.start, end: placeholder.end };
    placeholder.path = undefined;
    return placeholder;
  }

  report(fault: Fault, site: PlaceholderSite): void {
    fault.details.hint = respelt(fault.details.hint, this.settings.grammar);
    const error = locate(fault, site);
    if (!this.errors || fault.code === 'LIMIT') throw error;
    this.errors.push(error);
    this.grow(COST.survivedError);
  }

  private literal(text: string): string {
    this.cost.characters += text.length;
    return text;
  }

  private chargeSteps(): void {
    this.cost.values += Math.floor(this.steps * COST.step);
    this.steps = 0;
  }

  private placeholder(scanned: Scanned, tag: Tag, role: Role): Placeholder | string | undefined {
    const { grammar, lenient, limits } = this.settings;
    const placeholder: Placeholder = {
      kind: 'placeholder',
      place: scanned.place,
      slot: tag.end - tag.start === scanned.source.length ? this.frame.slots++ : NO_SLOT,
      isTarget: false,
      source: scanned.source,
      inKey: scanned.inKey,
      start: tag.start,
      end: tag.end,
      role,
      // The paths of the expression point back here, so it is filled in below.
      expression: undefined as unknown as Expression,
      path: undefined,
      body: undefined,
      inLocal: this.inLocal,
      mayBeForeign: false,
    };
    const pathCount = this.paths.length;
    try {
      const expression = grammar.parse(tag, placeholder, this);
      if (typeof expression === 'string') return expression;
      placeholder.expression = expression;
      if (expression.kind === 'path') placeholder.path = expression;
      return placeholder;
    } catch (thrown) {
      const fault = toFault(thrown, limits);
      this.paths.length = pathCount;
      if (!lenient || fault.code === 'LIMIT') {
        if (role === 'text' || role === 'value') fault.details.hint = hintAt(scanned, tag, fault.details, grammar);
        return this.refuse(fault, placeholder);
      }
      this.grow(SIZE.failedTag);
      return undefined;
    }
  }
}

/** All of a string, as the place of an error. */
export function siteOf({ source, place, inKey }: Scanned): PlaceholderSite {
  return { place, source, inKey, start: 0, end: source.length };
}
