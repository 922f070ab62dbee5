import { oneOf, type Random } from '../mutate.js';

/** A template before it has a format and a layout. A `literal` is written as it is, and `text` gets its quotes. */
export type Shape =
  | { kind: 'literal' | 'text'; text: string }
  | { kind: 'list'; items: Shape[] }
  | { kind: 'map'; entries: [key: string, value: Shape][] };

const LITERALS = ['1', '-0', '1.10', '1e3', '9007199254740993', 'true', 'false', 'null'];
const TEXTS = ['a', 'two words', "it's", 'say "hi"', 'a: b', 'x #y', 'é😀', 'C:\\dir', 'one\ntwo\n', ' a\n\nb', ''];
// prettier-ignore
const FILLED = [
  '<< s >>', 'x<< s >>', 'a << s >> b << t >> c', '<< s >><< t >>', 'one << s >>\ntwo\n', 'a\n  << t >>\n\nb', '{{ t }}\n',
  'n<< v >>', '&<< v >>', '&<< v >>', '&<< s >>', '&<< xs >>', '&<< o >>', '<< none | optional >>', 'a<< none ?? 1 >>',
];

/** Makes templates that render with `randomData`. Without `fills`, they have no placeholders. */
export class Shaper {
  private loops = 0;
  private names = 0;

  constructor(
    private readonly random: Random,
    private readonly fills: boolean,
  ) {}

  value(depth: number): Shape {
    const { random } = this;
    const kind = random(depth > 0 ? 10 : 4);
    if (kind === 0) return { kind: 'literal', text: oneOf(LITERALS, random) };
    if (kind < 4) return text(this.fills && kind > 1 ? this.placeholder() : oneOf(TEXTS, random));
    if (kind < 6) return this.list(depth - 1);
    return kind === 6 && this.fills ? this.choice(depth - 1) : this.map(depth - 1, 'k');
  }

  private placeholder(): string {
    return oneOf(this.loops > 0 && this.random(2) ? ['&<< x >>', 'x<< x >>'] : FILLED, this.random);
  }

  private list(depth: number): Shape {
    if (this.fills && !this.random(3)) return this.listLoop('@', depth);
    return { kind: 'list', items: this.items(depth) };
  }

  private items(depth: number): Shape[] {
    return Array.from({ length: this.random(4) }, () => {
      if (!this.fills || this.random(5)) return this.value(depth);
      if (!this.random(3)) return this.tests().map((test) => this.listBranch(test, depth - 1));
      return this.random(2) ? text('...<< xs >>') : this.listLoop('...@', depth - 1);
    }).flat();
  }

  private listBranch(test: string, depth: number): Shape {
    return { kind: 'list', items: [text(`...${test}`), ...this.items(depth)] };
  }

  private tests(): string[] {
    const all = ['?<< p >>', '?<< q >>', '?<< else if !q >>', '?<< else >>'];
    return all.filter((_, index) => index === 0 || this.random(2));
  }

  private listLoop(sigil: string, depth: number): Shape {
    const headers = [`${sigil}<< xs | x >>`, ...(this.random(6) ? [] : ['@<< range(2) | j >>'])];
    return { kind: 'list', items: [...headers.map(text), ...this.inLoop(() => this.items(depth))] };
  }

  private choice(depth: number): Shape {
    return { kind: 'map', entries: this.tests().map((test) => [test, this.value(depth)]) };
  }

  /** Each key starts with `prefix`, which in a loop tells the turns apart. */
  private map(depth: number, prefix: string): Shape {
    const entries = Array.from({ length: this.random(5) }, () => this.entry(depth, prefix));
    return { kind: 'map', entries: [...new Map(entries)] };
  }

  private entry(depth: number, prefix: string): [string, Shape] {
    const { random } = this;
    const kind = random(this.fills && depth >= 0 ? 14 : 8);
    if (kind < 8) {
      const odd = prefix === 'k' && kind === 0;
      return [odd ? oneOf(['404', 'on', 'a b', 'a: b', ''], random) : prefix + random(5), this.value(depth)];
    }
    if (kind < 10)
      return [`?<< ${oneOf(['p', 'q', '!p', 'else if q', 'else'], random)} >>`, this.map(depth - 1, prefix)];
    const name = `n${this.names++}`;
    if (kind === 10) return [`${prefix}${name}<< s >>`, this.value(depth)];
    if (kind === 11) return ['...<< o >>', { kind: 'literal', text: 'true' }];
    if (kind === 12) return [`<< let ${name} >>`, this.value(depth)];
    const body = this.inLoop(() => this.map(depth - 1, `${prefix}${name}_<< ${name} >>_`));
    return [`@<< xs | x, ${name} >>`, body];
  }

  private inLoop<Body>(make: () => Body): Body {
    this.loops++;
    const body = make();
    this.loops--;
    return body;
  }
}

function text(text: string): Shape {
  return { kind: 'text', text };
}
