import { checkDepth, Fault } from '../errors/fault.js';
import { textOf } from '../errors/locate.js';
import type { Span } from '../errors/template-error.js';
import { ARROW_HEAD, arrowHintFor, misplacedArrow, parametersOf, takesTest } from './arrows.js';
import { COST } from './costs.js';
import {
  assertFiltersOneThing,
  assertIsFilter,
  bracketKey,
  callOf,
  filterOf,
  mayBeForeign,
  operation,
  textSelector,
} from './expression-nodes.js';
import type { Expression, Key, Path } from './expressions.js';
import type { Grammar, Pair, ParseContext, Scanner, Tag } from './grammar.js';
import { createFrame, type Frame, type Placeholder } from './nodes.js';
import { createPath, keysOfPlainPath } from './paths.js';
import { roleOf, type Signature } from './signature.js';
import { isSpaceAt, Tokens } from './tokens.js';
import { partsOf } from './tree.js';
import { UnicodePattern } from './unicode-pattern.js';

const RELATION = /* @__PURE__ */ new UnicodePattern(String.raw`[<>]=?|in(?![\p{L}\p{N}\p{M}_$])`, 'y');
/** The binary operators but `**`, loosest first. */
const LEVELS = [/\?\?/y, /\|\|/y, /&&/y, /[=!]==?/y, RELATION, /[+-]/y, /[*/%]/y];
const OPERATOR_START = '?|&=!<>i+-*/%';
const STEP = /\??\.(?![[(])/y;
const BRACKET = /(\?\.)?\[/y;
const CALL = /(\?\.)?\(/y;
const DOTS = /\.+/y;

const KEYWORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

/** deeplate's own language, between whichever delimiters the scanner finds. */
export function defaultGrammar(scan: Scanner, pairs?: readonly Pair[]): Grammar {
  return { scan, parse: parseExpression, sigils: true, pairs };
}

/** An empty pair is text. */
export function parseExpression(
  tag: Tag,
  placeholder: Placeholder,
  context: ParseContext,
  Reader = Tokens,
): Expression | string {
  const { source } = placeholder;
  let { from: start, to: end } = tag;
  while (start < end && isSpaceAt(source, start)) start++;
  while (start < end && isSpaceAt(source, end - 1)) end--;
  if (start === end) return textOf(placeholder);
  const text = source.slice(start, end);
  const keys = keysOfPlainPath(text);
  if (keys) return createPath('bare', keys, { start, end }, placeholder, context);
  return new Parser(new Reader(text, start), placeholder, context).parse();
}

class Parser {
  private nesting = 0;
  /** The height of each tree that has children. Chains grow it without nesting the parser. */
  private readonly heights = new Map<Expression, number>();
  /** What a filter gave, while it waits to be the first operand of what follows the filter. */
  private filtered: Expression | undefined;
  private computesAfterFilter = false;
  private readonly basic: boolean;

  constructor(
    private readonly tokens: Tokens,
    private readonly placeholder: Placeholder,
    private readonly context: ParseContext,
  ) {
    this.basic = context.settings.basic;
  }

  parse(): Expression {
    const expression = this.pipeline();
    if (this.tokens.peek()) this.tokens.fail('an operator or a filter');
    const { settings } = this.context;
    if (settings.lenient && !this.basic)
      this.placeholder.mayBeForeign = mayBeForeign(expression, this.computesAfterFilter, settings);
    return expression;
  }

  private pipeline(): Expression {
    const { start } = this.tokens;
    let input = this.ternary();
    while (this.tokens.skip('|')) {
      const filtered = (this.filtered = this.filter(input, start));
      const operand = input;
      input = this.basic ? this.takeFiltered()! : this.ternary(start);
      if (input === filtered) continue;
      this.computesAfterFilter = true;
      assertFiltersOneThing(operand);
    }
    return input;
  }

  private filter(input: Expression, start: number): Expression {
    const { tokens } = this;
    const { settings } = this.context;
    const nameStart = tokens.start;
    const name = tokens.readName();
    assertIsFilter(name, this.since(nameStart), this.context);
    const builtIn = settings.userFilters.has(name) ? undefined : settings.filters.get(name);
    const args = tokens.skip('(') ? this.arguments(builtIn, input) : [];
    return this.node(filterOf(name, input, args, this.since(start), this.placeholder, settings));
  }

  private ternary(start = this.tokens.start): Expression {
    this.checkDepth(++this.nesting);
    let test = this.binary(0, start);
    if (this.tokens.skip('?')) {
      const then = this.basic ? this.ternary() : this.pipeline();
      this.tokens.expect(':');
      const otherwise = this.ternary();
      test = this.node({ kind: 'ternary', start, end: this.tokens.end, test, then, otherwise });
    }
    this.nesting--;
    return test;
  }

  /** Parses operators of the level `loosest` and tighter ones. */
  private binary(loosest: number, start = this.tokens.start): Expression {
    const { tokens } = this;
    let left = this.power(start);
    for (let level = LEVELS.length - 1; level >= loosest && this.atOperator(); level--) {
      for (let symbol; this.atOperator() && (symbol = tokens.readMatch(LEVELS[level]!));) {
        const right = this.binary(level + 1);
        left = this.node(operation(symbol, left, right, this.since(start), this.context.settings));
      }
    }
    return left;
  }

  private atOperator(): boolean {
    const next = this.tokens.peek();
    return next !== '' && OPERATOR_START.includes(next) && !(this.basic && next === 'i');
  }

  private power(start = this.tokens.start): Expression {
    const base = this.unary(start);
    if (this.basic || !this.tokens.skip('**')) return base;
    if (base.kind === 'unary' && base.start === start) {
      throw new Fault('SYNTAX', 'A sign before ** is ambiguous', { span: base, hint: 'Write (-a) ** b or -(a ** b).' });
    }
    const exponent = this.nested(() => this.power());
    return this.node(operation('**', base, exponent, this.since(start), this.context.settings));
  }

  private unary(start = this.tokens.start): Expression {
    const operator = this.tokens.peek();
    if (this.filtered || (operator !== '!' && operator !== '-')) return this.postfix(start);
    this.tokens.skip(operator);
    const operand = this.nested(() => this.unary());
    return this.node({ kind: 'unary', start, end: this.tokens.end, operator, operand });
  }

  private postfix(start: number): Expression {
    let target = this.takeFiltered() ?? this.primary();
    for (;;) {
      const key = this.step();
      if (key !== undefined) target = this.node({ kind: 'member', start, end: this.tokens.end, target, key });
      else if (this.atCall()) target = this.call(target, start);
      else return target;
    }
  }

  private takeFiltered(): Expression | undefined {
    const { filtered } = this;
    this.filtered = undefined;
    return filtered;
  }

  private atCall(): boolean {
    return this.tokens.peekMatch(CALL) !== undefined;
  }

  private call(callee: Expression, start: number): Expression {
    const { settings } = this.context;
    const { target, key } = callee.kind === 'member' ? callee : { target: callee, key: undefined };
    const name = typeof key === 'string' ? key : '';
    const method = settings.methods.get(name);
    this.tokens.readMatch(CALL);
    const hint = method || !name ? undefined : arrowHintFor(name, settings);
    const args = this.arguments(method, target, hint);
    return this.node(callOf(callee, args, this.since(start), this.placeholder));
  }

  /** The arguments after an opening parenthesis. If they are those of a built-in, it is applied to `subject`. */
  private arguments(builtIn: Signature | undefined, subject: Span, arrowHint?: string): Expression[] {
    return this.list(')', (position) => {
      const role = roleOf(builtIn, position);
      const { start } = this.tokens;
      const head = this.readArrowHead();
      if (head && !role) throw misplacedArrow(this.since(start), arrowHint);
      if (head) {
        const frame = this.frameOver(subject, parametersOf(head, this.since(start), builtIn!));
        return this.arrow(frame, takesTest(builtIn!, position), start);
      }
      const text = this.pipeline();
      if (role !== 'selector') return text;
      return this.node(textSelector(text, this.frameOver(subject), this.since(start)));
    });
  }

  private readArrowHead(): string | undefined {
    return this.tokens.hasArrow && !this.basic ? this.tokens.readMatch(ARROW_HEAD) : undefined;
  }

  private frameOver(subject: Span, parameters?: string[]): Frame {
    const { frame } = this.context;
    return createFrame('arrow', frame.template, frame, parameters, textOf(this.placeholder, subject));
  }

  private arrow(frame: Frame, isTest: boolean, start: number): Expression {
    const { context } = this;
    const { steps } = context;
    context.frame = frame;
    try {
      const body = this.pipeline();
      frame.cost.values += Math.floor((context.steps - steps) * COST.step);
      return this.node({ kind: 'arrow', start, end: this.tokens.end, frame, body, isTest });
    } finally {
      context.frame = frame.outer!;
    }
  }

  private step(): Key | undefined {
    if (this.tokens.readMatch(STEP)) return this.tokens.readName();
    if (!this.tokens.readMatch(BRACKET)) return undefined;
    const key = this.pipeline();
    this.tokens.expect(']');
    return bracketKey(key, this.basic);
  }

  private primary(): Expression {
    const { tokens } = this;
    const { start } = tokens;
    if (this.readArrowHead()) throw misplacedArrow(this.since(start));
    if (tokens.skip('(')) {
      const inner = this.pipeline();
      tokens.expect(')');
      return inner;
    }
    if (tokens.skip('[')) {
      const items = this.list(']', () => this.pipeline());
      return this.node({ kind: 'array', start, end: tokens.end, items });
    }
    if (!this.basic && tokens.skip('{')) {
      const members = this.list('}', () => this.objectEntry()).flat();
      return this.node({ kind: 'object', start, end: tokens.end, members });
    }
    if (tokens.skip('@.')) return this.path('variable', [tokens.readName()], start);
    const dots = tokens.readMatch(DOTS);
    if (dots) return this.path('sibling', [tokens.readName()], start, dots.length);
    const value = tokens.atString() ? tokens.readString() : tokens.readNumber();
    if (value !== undefined) return this.literal(value, start);
    const name = tokens.readName('a value');
    if (KEYWORDS.has(name)) return this.literal(KEYWORDS.get(name), start);
    if (name === '$data' || name === '$self') return this.path(name === '$data' ? 'data' : 'self', [], start);
    return this.path('bare', [name], start);
  }

  private literal(value: unknown, start: number): Expression {
    return this.node({ kind: 'literal', start, end: this.tokens.end, value });
  }

  private objectEntry(): [key: Expression, value: Expression] {
    const { tokens } = this;
    const { start } = tokens;
    let key;
    if (tokens.skip('[')) {
      key = this.pipeline();
      tokens.expect(']');
    } else if (tokens.atString()) key = this.literal(tokens.readString(), start);
    else {
      const name = tokens.readName('a key');
      key = this.literal(name, start);
      if (tokens.peek() === ',' || tokens.peek() === '}') return [key, this.path('bare', [name], start)];
    }
    tokens.expect(':');
    return [key, this.pipeline()];
  }

  /** Takes the steps of a path. A last step that is called is a method of the path, not a part of it. */
  private path(root: Path['root'], keys: Key[], start: number, levels?: number): Expression {
    let span = this.since(start);
    let key;
    while ((key = this.step()) !== undefined && !this.atCall()) {
      keys.push(key);
      span = this.since(start);
    }
    const target = this.node(createPath(root, keys, span, this.placeholder, this.context, levels));
    return key === undefined ? target : this.node({ kind: 'member', start, end: this.tokens.end, target, key });
  }

  private list<Item>(closer: string, parseItem: (position: number) => Item): Item[] {
    const items: Item[] = [];
    while (!this.tokens.skip(closer)) {
      items.push(parseItem(items.length));
      if (!this.tokens.skip(',') && this.tokens.peek() !== closer) this.tokens.fail(`"," or "${closer}"`);
    }
    return items;
  }

  private nested(parse: () => Expression): Expression {
    this.checkDepth(++this.nesting);
    const expression = parse();
    this.nesting--;
    return expression;
  }

  private since(start: number): Span {
    return { start, end: this.tokens.end };
  }

  /** Counts a new node towards the limits. */
  private node(node: Expression): Expression {
    let height = 1;
    for (const part of partsOf(node)) height = Math.max(height, 1 + (this.heights.get(part) ?? 1));
    this.checkDepth(height);
    if (height > 1) this.heights.set(node, height);
    this.context.addSteps(1);
    return node;
  }

  private checkDepth(depth: number): void {
    checkDepth(depth, this.context.settings.limits);
  }
}
