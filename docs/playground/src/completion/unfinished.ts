// Reads the start of an expression, up to the cursor. The language's parser cannot, as it needs the whole.

/** An arrow function whose body the cursor is in. */
export interface Arrow {
  parameters: string[];
  /** The parameter that gets the items, and the expression that they come from. */
  item: string | undefined;
  list: string;
}

export type Expected =
  | { kind: 'name' | 'filter' | 'nothing' }
  | { kind: 'sibling'; levels: number }
  | { kind: 'member'; target: string }
  /** Text that is the first argument of a filter, and may name a key of the items. */
  | { kind: 'argument'; filter: string; list: string; path: string };

/** A bracket that is still open, and where its last argument or item starts. */
interface Open {
  at: number;
  part: number;
}

const NAME_CHARACTER = /[\p{L}\p{N}\p{M}_$-]/u;
const TEXT = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"/g;
const ARROW_HEAD = /^\s*(?:\(([^()]*)\)|([^\s()=]+))\s*=>/;
const CALLEE = /([|.])\s*(\w+)$/;

class Unfinished {
  /** The source, but with closed texts blanked, so that their brackets and bars do not count. */
  private readonly code: string;
  private readonly open: Open[] = [{ at: -1, part: 0 }];

  constructor(private readonly source: string) {
    this.code = source.replace(TEXT, (text) => '_'.repeat(text.length));
    for (const { 0: mark, index } of this.code.matchAll(/[()[\]{},]/g)) {
      if ('([{'.includes(mark)) this.open.push({ at: index, part: index + 1 });
      else if (mark === ',') this.open.at(-1)!.part = index + 1;
      else if (this.open.length > 1) this.open.pop();
    }
  }

  get expected(): Expected {
    const { code, source } = this;
    const quote = code.search(/['"]/);
    if (quote >= 0) {
      const call = code[quote - 1] === '(' ? this.callAt(this.open.length - 1) : undefined;
      if (!call) return { kind: 'nothing' };
      return { kind: 'argument', filter: call.name, list: call.input, path: source.slice(quote + 1) };
    }
    if (/(?<!\|)\|\s*$/.test(code)) return { kind: 'filter' };
    if (!code.endsWith('.') || code.endsWith('@.')) return { kind: 'name' };
    const chain = source.slice(this.chainStart(code.length));
    if (/^\.+$/.test(chain)) return { kind: 'sibling', levels: chain.length };
    return /^\d+\.$/.test(chain) ? { kind: 'nothing' } : { kind: 'member', target: chain.replace(/\??\.$/, '') };
  }

  /** Outermost first. */
  get arrows(): Arrow[] {
    return this.open.flatMap(({ part }, depth) => {
      const [, several, one] = ARROW_HEAD.exec(this.code.slice(part)) ?? [];
      const call = this.callAt(depth);
      const parameters = (several ?? one)?.split(',').map((name) => name.trim());
      if (!call || !parameters) return [];
      return [{ parameters, item: parameters[call.name === 'reduce' ? 1 : 0], list: call.input }];
    });
  }

  /** The filter or method that an open parenthesis belongs to, and what it is applied to. */
  private callAt(depth: number): { name: string; input: string } | undefined {
    const { at } = this.open[depth]!;
    const callee = this.code[at] === '(' && CALLEE.exec(this.code.slice(0, at));
    if (!callee) return undefined;
    const start = callee[1] === '.' ? this.chainStart(callee.index) : this.open[depth - 1]!.part;
    return { name: callee[2]!, input: this.source.slice(start, callee.index).replace(ARROW_HEAD, '') };
  }

  /** Where the run of names, dots and brackets starts that ends at `end`. */
  private chainStart(end: number): number {
    const { code } = this;
    let start = end;
    for (let depth = 0; start > 0; start--) {
      const mark = code[start - 1]!;
      if (')]'.includes(mark)) depth++;
      else if (depth > 0) depth -= '(['.includes(mark) ? 1 : 0;
      else if (!NAME_CHARACTER.test(mark) && !'.@'.includes(mark) && !code.startsWith('?.', start - 1)) break;
    }
    // No name starts with a hyphen: that is a minus.
    return code[start] === '-' ? start + 1 : start;
  }
}

export function readUnfinished(source: string): { expected: Expected; arrows: Arrow[] } {
  const { expected, arrows } = new Unfinished(source);
  return { expected, arrows };
}
