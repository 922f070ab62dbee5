import { checkDepth, Fault, toFault } from '../../errors/fault.js';
import { locate, textOf } from '../../errors/locate.js';
import { TemplateError } from '../../errors/template-error.js';
import { ROOT, startRun } from '../../render/prepare.js';
import { RANGE } from '../../filters/functions.js';
import { BASIC_METHODS } from '../../filters/index.js';
import { DEFAULT_SETTINGS } from '../../render/settings.js';
import { walk } from '../../render/walker.js';
import { charge, textLength } from '../../runtime/budget.js';
import type { Run } from '../../runtime/run.js';
import { createScope } from '../../runtime/scope.js';
import type { Settings } from '../../runtime/settings.js';
import { tagOf } from '../../runtime/values/kinds.js';
import { toText } from '../../runtime/values/text.js';
import type { Expression } from '../../syntax/expressions.js';
import type { Grammar, ParseContext, Scanner, Tag } from '../../syntax/grammar.js';
import type { Placeholder, Template } from '../../syntax/nodes.js';
import { byName } from '../../syntax/signature.js';
import { parseTemplate } from '../../syntax/template-parser.js';
import { computed, COMPUTING_FILTERS } from './computed.js';
import { enumerableEntries } from './look-up.js';

/** A tag that is being filled. */
export interface Token<Found extends Tag = Tag> {
  tag: Found;
  /** All of it, as written. */
  text: string;
  /** What stands between its delimiters. */
  inner: string;
  /** Whether its value keeps its type, and is not turned into text. */
  lone: boolean;
  placeholder: Placeholder;
}

/** An older package's syntax and policy, for the core's parser and walker. */
export interface Dialect<Found extends Tag = Tag> {
  scan: Scanner<Found>;
  /** What a tag stands for. Inside text, a value that is not a string is written as `String` would write it. */
  fill(token: Token<Found>, run: Run, ...operands: unknown[]): unknown;
  /** What the walker is to evaluate for `fill`. */
  operands?(token: Token<Found>, context: ParseContext): Expression[];
  /** Whether a tag that is its whole string is `lone`. */
  typed?: boolean;
  /** Whether `&` and `@` before a whole tag have their meaning. A loop whose header is `undefined` stays as written. */
  sigils?: boolean;
  /** Whether keys are rendered. */
  keys?: boolean;
  /** Whether an instance of a user's class is rendered, as a plain object. */
  instances?: boolean;
  /** What stands for any other object in the template. The walker copies the result. */
  snapshot?(value: object): unknown;
}

/** The walker omits `undefined`, so it travels as this object, and `clone` turns it back. */
const UNDEFINED = {};
/** What a tag adds to the size of a template, for the memory that its token takes. */
const TOKEN_SIZE = 4;
/** An adapter reads the text of a tag anew at each render. */
export const STEPS_PER_CHARACTER = 1 / 4;

const SETTINGS: Settings = {
  ...DEFAULT_SETTINGS,
  basic: true,
  filters: COMPUTING_FILTERS,
  methods: byName(BASIC_METHODS),
  functions: byName([RANGE]),
  error: false,
  self: false,
  stringify: false,
  clone: (value) => (value === UNDEFINED ? undefined : value),
};

/** Does one call's work within the default limits. What an adapter or a user's function throws comes out as it is. */
export function withinLimits<Result>(work: (run: Run) => Result, data?: unknown): Result {
  try {
    return work(startRun(SETTINGS, data));
  } catch (thrown) {
    const error = thrown instanceof TemplateError ? thrown : locate(toFault(thrown, SETTINGS.limits), ROOT);
    throw error.code === 'CALL' ? error.cause : error;
  }
}

function grammarOf<Found extends Tag>(dialect: Dialect<Found>): Grammar {
  const parse: Grammar['parse'] = (tag, placeholder, context) => {
    const { role, source } = placeholder;
    const inner = source.slice(tag.from, tag.to);
    const token = { tag: tag as Found, text: textOf(placeholder), inner, lone: role === 'value', placeholder };
    context.addSteps(TOKEN_SIZE + Math.floor(inner.length * STEPS_PER_CHARACTER));
    return computed(tag, dialect.operands?.(token, context) ?? [], (run, ...operands) => {
      const value = dialect.fill(token, run, ...operands);
      if (role === 'text') return toText(run, value);
      return token.lone && value === undefined ? UNDEFINED : value;
    });
  };
  return { scan: dialect.scan, parse, sigils: dialect.sigils ?? false };
}

export function parseDialect<Found extends Tag>(run: Run, source: unknown, dialect: Dialect<Found>): Template {
  const { typed = false, keys = false } = dialect;
  return parseTemplate(source, { ...SETTINGS, grammar: grammarOf(dialect), typed, keys }, (value) => {
    if (!dialect.instances || tagOf(value) !== 'Object') return dialect.snapshot ? dialect.snapshot(value) : value;
    return renderValue(run, Object.fromEntries(enumerableEntries(value)), dialect);
  });
}

export function walkTemplate(run: Run, { root, frame }: Template): unknown {
  charge(run, frame.cost.values, frame.cost.characters);
  return walk(root, createScope(undefined, frame, undefined), run);
}

export function renderDialect<Found extends Tag>(run: Run, source: unknown, dialect: Dialect<Found>): unknown {
  return walkTemplate(run, parseDialect(run, source, dialect));
}

/** Parses from inside a tag. What is parsed may be data, so an error in it is blamed on that tag and not quoted. */
export function parseInner(run: Run, parse: () => Template): Template {
  try {
    const template = parse();
    charge(run, template.size);
    return template;
  } catch (thrown) {
    if (!(thrown instanceof TemplateError)) throw thrown;
    const reason = thrown.code === 'LIMIT' || thrown.code === 'CYCLE' ? thrown.reason : 'Unsupported expression';
    throw new Fault(thrown.code, reason, thrown.code === 'CALL' ? { cause: thrown.cause } : {});
  }
}

/** Renders a value from inside a tag. */
export function renderValue<Found extends Tag>(run: Run, value: unknown, dialect: Dialect<Found>): unknown {
  try {
    checkDepth(run.references.expanding.push(value), run.settings.limits);
    charge(run, 0, textLength(value));
    return walkTemplate(
      run,
      parseInner(run, () => parseDialect(run, value, dialect)),
    );
  } finally {
    run.references.expanding.pop();
  }
}

export function checkIsText(template: unknown): void {
  if (typeof template !== 'string') throw new TypeError('The template must be a string.');
}

/** Renders one string, for the packages that take nothing else. */
export function renderText<Found extends Tag>(text: string, dialect: Dialect<Found>, data?: unknown): string {
  checkIsText(text);
  return withinLimits((run) => renderDialect(run, text, dialect) as string, data);
}
