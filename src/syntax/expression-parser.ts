import { checkDepth, Fault } from '../errors/fault.js';
import { textOf } from '../errors/locate.js';
import { quote } from '../errors/place.js';
import { closest, didYouMean } from '../errors/suggest.js';
import type { Span } from '../errors/template-error.js';
import type { BinaryOperator, Expression, Key, Logical, Path } from './expressions.js';
import { isFilter, type ParseContext, type Tag } from './grammar.js';
import type { Placeholder } from './nodes.js';
import { createPath } from './paths.js';
import { Tokens } from './tokens.js';

/** The binary operators, loosest first. The first three are the logical ones. */
const LEVELS = [/\?\?/y, /\|\|/y, /&&/y, /[=!]==?/y, /[<>]=?/y, /[+-]/y, /[*/%]/y];
const OPERATOR_START = '?|&=!<>+-*/%';
const STEP = /\??\.(?![[(])/y;
const BRACKET = /(\?\.)?\[/y;
const CALL = /(\?\.)?\(/y;
const DOTS = /\.+/y;

const KEYWORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

/** Most placeholders are this simple, and need no parser. Here `0` is a path, not a number. */
const PLAIN_PATH = /^(?:(?!(?:true|false|null)\b)[a-zA-Z_]\w*(?:\.\w+){0,9}|\d+(?:\.\d+){0,9})$/;

/** An empty pair is text. */
export function parseExpression(tag: Tag, placeholder: Placeholder, context: ParseContext): Expression | string {
  const { source } = placeholder;
  const padded = source.slice(tag.from, tag.to).trimStart();
  const text = padded.trimEnd();
  const start = tag.to - padded.length;
  if (!text) return textOf(placeholder);
  if (!PLAIN_PATH.test(text)) return new Parser(new Tokens(text, start), placeholder, context).parse();
  return createPath('bare', splitAtDots(text), { start, end: start + text.length }, placeholder, context);
}

/** For one or two names, this is several times faster than `split`. */
function splitAtDots(text: string): string[] {
  const dot = text.indexOf('.');
  if (dot < 0) return [text];
  return text.includes('.', dot + 1) ? text.split('.') : [text.slice(0, dot), text.slice(dot + 1)];
}

class Parser {
  private nesting = 0;
  /** The height of each tree that has children. Chains grow it without nesting the parser. */
  private readonly heights = new Map<Key | undefined, number>();

  constructor(
    private readonly tokens: Tokens,
    private readonly placeholder: Placeholder,
    private readonly context: ParseContext,
  ) {}

  parse(): Expression {
    const expression = this.pipeline();
    if (this.tokens.peek()) this.tokens.fail('an operator or a filter');
    return expression;
  }

  private pipeline(): Expression {
    const { start } = this.tokens;
    let input = this.ternary();
    while (this.tokens.skip('|')) input = this.filter(input, start);
    return input;
  }

  private filter(input: Expression, start: number): Expression {
    const { settings } = this.context;
    const nameStart = this.tokens.start;
    const name = this.tokens.readName();
    const span = this.since(nameStart);
    const args = this.tokens.skip('(') ? this.list(')') : [];
    if (isFilter(name, settings))
      return this.node({ kind: 'filter', ...this.since(start), name, input, args }, input, args);
    if (name === 'optional' || name === 'required') {
      // A computed message is shown as written, because errors never quote data.
      const [first] = args;
      const message = first && (first.kind === 'literal' ? String(first.value) : textOf(this.placeholder, first));
      return this.node({ kind: name, ...this.since(start), input, message }, input);
    }
    const hint = didYouMean(
      closest(name, [...settings.filters.keys(), ...settings.userFilters.keys(), 'optional', 'required']),
    );
    throw new Fault('UNKNOWN_FILTER', `Unknown filter ${quote(name)}`, { span, hint });
  }

  private ternary(): Expression {
    const { start } = this.tokens;
    this.checkDepth(++this.nesting);
    let test = this.binary(0);
    if (this.tokens.skip('?')) {
      const then = this.ternary();
      this.tokens.expect(':');
      const otherwise = this.ternary();
      test = this.node({ kind: 'ternary', ...this.since(start), test, then, otherwise }, test, [then, otherwise]);
    }
    this.nesting--;
    return test;
  }

  /** Parses operators of the level `loosest` and tighter ones. */
  private binary(loosest: number): Expression {
    const { tokens } = this;
    const { start } = tokens;
    let left = this.unary();
    for (let level = LEVELS.length - 1; level >= loosest && OPERATOR_START.includes(tokens.peek() || ' '); level--) {
      for (let symbol; (symbol = tokens.readMatch(LEVELS[level]!));) {
        const right = this.binary(level + 1);
        const operands = { ...this.since(start), left, right };
        const operation: Expression =
          level < 3
            ? { kind: 'logical', operator: symbol as Logical['operator'], ...operands }
            : { kind: 'binary', operator: symbol.slice(0, 2) as BinaryOperator, ...operands };
        left = this.node(operation, left, [right]);
      }
    }
    return left;
  }

  private unary(): Expression {
    const { start } = this.tokens;
    const operator = this.tokens.peek();
    if (operator !== '!' && operator !== '-') return this.postfix();
    this.tokens.skip(operator);
    this.checkDepth(++this.nesting);
    const operand = this.unary();
    this.nesting--;
    return this.node({ kind: 'unary', ...this.since(start), operator, operand }, operand);
  }

  private postfix(): Expression {
    const { start } = this.tokens;
    let target = this.primary();
    for (;;) {
      const key = this.step();
      if (key !== undefined) target = this.node({ kind: 'member', ...this.since(start), target, key }, target, [key]);
      else if (this.atCall()) target = this.call(target, start);
      else return target;
    }
  }

  private atCall(): boolean {
    return this.tokens.peekMatch(CALL) !== undefined;
  }

  private call(callee: Expression, start: number): Expression {
    this.tokens.readMatch(CALL);
    const args = this.list(')');
    const { target, key } = callee.kind === 'member' ? callee : { target: callee, key: undefined };
    return this.node({ kind: 'call', ...this.since(start), target, key, callee, args }, callee, args);
  }

  private step(): Key | undefined {
    if (this.tokens.readMatch(STEP)) return this.tokens.readName();
    if (!this.tokens.readMatch(BRACKET)) return undefined;
    const key = this.pipeline();
    this.tokens.expect(']');
    return key.kind === 'literal' ? String(key.value) : key;
  }

  private primary(): Expression {
    const { tokens } = this;
    const { start } = tokens;
    if (tokens.skip('(')) {
      const inner = this.pipeline();
      tokens.expect(')');
      return inner;
    }
    if (tokens.skip('[')) {
      const items = this.list(']');
      return this.node({ kind: 'array', ...this.since(start), items }, undefined, items);
    }
    if (tokens.skip('@.')) return this.path('variable', [tokens.readName()], start);
    const dots = tokens.readMatch(DOTS);
    if (dots) return this.path('sibling', [tokens.readName()], start, dots.length);

    const value = tokens.peek() === '"' || tokens.peek() === "'" ? tokens.readString() : tokens.readNumber();
    if (value !== undefined) return this.node({ kind: 'literal', ...this.since(start), value });
    const name = tokens.readName('a value');
    if (KEYWORDS.has(name)) return this.node({ kind: 'literal', ...this.since(start), value: KEYWORDS.get(name) });
    if (name === '$data' || name === '$self') return this.path(name === '$data' ? 'data' : 'self', [], start);
    return this.path('bare', [name], start);
  }

  /** Takes the steps of a path. A last step that is called is a method of the path, not a part of it. */
  private path(root: Path['root'], keys: Key[], start: number, levels?: number): Expression {
    let span = this.since(start);
    let key;
    while ((key = this.step()) !== undefined && !this.atCall()) {
      keys.push(key);
      span = this.since(start);
    }
    const target = this.node(createPath(root, keys, span, this.placeholder, this.context, levels), undefined, keys);
    return key === undefined ? target : this.node({ kind: 'member', ...this.since(start), target, key }, target, [key]);
  }

  private list(closer: string): Expression[] {
    const items = [];
    while (!this.tokens.skip(closer)) {
      items.push(this.pipeline());
      if (!this.tokens.skip(',') && this.tokens.peek() !== closer) this.tokens.fail(`"," or "${closer}"`);
    }
    return items;
  }

  private since(start: number): Span {
    return { start, end: this.tokens.end };
  }

  /** Counts a new node towards the limits. */
  private node(node: Expression, child?: Expression, more: Key[] = []): Expression {
    const heightOf = (part: Key | undefined): number => this.heights.get(part) ?? (typeof part === 'object' ? 1 : 0);
    const height = 1 + more.reduce((most, part) => Math.max(most, heightOf(part)), heightOf(child));
    this.checkDepth(height);
    if (height > 1) this.heights.set(node, height);
    this.context.addSteps(1);
    return node;
  }

  private checkDepth(depth: number): void {
    checkDepth(depth, this.context.settings.limits);
  }
}
