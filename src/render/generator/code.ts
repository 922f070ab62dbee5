/** A piece of JavaScript. Only this file makes one from a string, so the text of a template or its data cannot become code by mistake. */
export class Code {
  private constructor(readonly source: string) {}

  /** The tag for writing code. A string in it becomes a quoted literal; a number, a list or more code goes in as is. */
  static readonly js = (parts: TemplateStringsArray, ...holes: (Code | Code[] | string | number)[]): Code =>
    new Code(parts.reduce((source, part, index) => source + sourceOf(holes[index - 1]!) + part));
}

export const js = Code.js;

function sourceOf(hole: Code | Code[] | string | number): string {
  if (typeof hole === 'number') return String(hole);
  if (typeof hole === 'string') return JSON.stringify(hole).replace(/[\u2028\u2029]/g, escapeUnit);
  return Array.isArray(hole) ? hole.map(sourceOf).join('\n') : hole.source;
}

function escapeUnit(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16)}`;
}

export function commaList(items: Code[]): Code[] {
  return items.map((item) => js`${item},`);
}

export type Member = readonly [key: string, value: Code];

export function literalOf(members: Member[]): Code {
  // In a literal, only a computed `__proto__` is an ordinary key.
  const pairs = members.map(([key, value]) => js`${key === '__proto__' ? js`[${key}]` : key}: ${value}`);
  return js`{ ${commaList(pairs)} }`;
}

/** The statements, variables and constants of one generated program. */
export class Writer {
  readonly statements: Code[] = [];
  /** What the code needs and cannot spell: nodes, and values other than plain literals. */
  readonly constants = new Map<unknown, Code>();
  private variables = 0;

  write(statement: Code): void {
    this.statements.push(statement);
  }

  /** Writes `head { … }` around the statements that `body` writes. */
  block(head: Code, body: () => void): void {
    this.write(js`${head} {`);
    body();
    this.write(js`}`);
  }

  /** Writes `head { … } tail`. */
  enclose(head: Code, body: () => void, tail: Code): void {
    this.block(head, body);
    this.write(tail);
  }

  name(): Code {
    return js`v${this.variables++}`;
  }

  /** Declares a new variable. */
  variable(initial: Code = js`undefined`): Code {
    const name = this.name();
    this.write(js`let ${name} = ${initial};`);
    return name;
  }

  constant(value: unknown): Code {
    if (typeof value === 'string' || (Number.isSafeInteger(value) && (value as number) > 0)) {
      return js`(${value as string | number})`;
    }
    if (Object.is(value, -0)) return js`(-0)`;
    if (!this.constants.has(value)) this.constants.set(value, js`c${this.constants.size}`);
    return this.constants.get(value)!;
  }

  /** The characters of the statements. */
  get length(): number {
    return this.statements.reduce((sum, { source }) => sum + source.length, 0);
  }

  /** Runs the statements, with the members of `runtime` as variables, and gives the value of `result`. */
  link(result: Code, runtime: object = {}): unknown {
    const { source } = js`'use strict';
      const [${commaList([...this.constants.values()])}] = constants;
      ${this.statements} return ${result};`;
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- text gets in only as literals
    const run = new Function('constants', ...Object.keys(runtime), source) as (...args: unknown[]) => unknown;
    return run([...this.constants.keys()], ...(Object.values(runtime) as unknown[]));
  }
}

/** The conditions joined by `||`. With none, that is false. */
export function anyOf(conditions: Code[]): Code {
  return js`(false ${conditions.map((condition) => js`|| ${condition}`)})`;
}
