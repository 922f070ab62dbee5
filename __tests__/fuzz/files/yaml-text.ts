import { oneOf, type Random } from '../mutate.js';
import { Shaper, type Shape } from './shape.js';

const MOST_DOCUMENTS = 50;
const PLAIN = /^[a-zé](?!.*(?:: | #))[^\n]*[^\s:]$|^[a-z]$|^404$/u;
const ONLY_IN_YAML = ['~', '', '0644', '0x1F', 'no', '2001-01-01', '.inf', '+1', '!!str 1', '!!float 1', '!Ref a'];

/** A YAML template with all styles of scalars and collections, comments, anchors, merge keys and tags. */
export function randomYaml(random: Random, fills: boolean): string {
  const count = random(4) ? 1 : 1 + random(random(10) ? 4 : MOST_DOCUMENTS);
  let text = oneOf(['', '', '', '# top\n', '# top\n\n', '#cloud-config\n'], random);
  for (let index = 0; index < count; index++) {
    const isClosed = index === 0 || !random(4);
    if (isClosed && index > 0) text += '...\n';
    const hasMarker = !isClosed || !random(3);
    if (isClosed && hasMarker && !random(4)) text += '%YAML 1.2\n';
    if (hasMarker && !random(10)) text += '---\n';
    text += new YamlDocument(random).write(new Shaper(random, fills).value(count > 4 ? 1 : 4), hasMarker);
  }
  return random(6) ? text : text.slice(0, -1);
}

class YamlDocument {
  private readonly anchors = new Map<string, Shape['kind']>();
  private comments = 0;
  /** One value in so many has an anchor. */
  private readonly rarity: number;

  constructor(private readonly random: Random) {
    this.rarity = oneOf([1, 2, 5, 5], random);
  }

  write(shape: Shape, hasMarker: boolean): string {
    const value = this.block(shape, -1, false);
    return (hasMarker ? `---${value}` : value.replace(/^[ \n]/, '')) + this.between(0);
  }

  /** From after a colon or dash in `column` to the end of the value's last line. */
  private block(shape: Shape, column: number, isAfterDash: boolean): string {
    const { random } = this;
    const size = shape.kind === 'list' ? shape.items.length : shape.kind === 'map' && shape.entries.length;
    if (shape.kind === 'text' && /\w/.test(shape.text) && !random(4)) return this.blockScalar(shape.text, column);
    if (!size || !random(4)) {
      const gap = random(12) ? ' ' : `${this.beside()}\n${pad(column + 2)}`;
      return `${gap}${this.inline(shape, column + 1, false)}${this.beside()}\n`;
    }
    const isFlush = shape.kind === 'list' && !isAfterDash && random(2);
    const inner = column < 0 ? 0 : column + (isFlush ? 0 : 2 + 2 * random(2));
    return this.marked(shape, (marks) => {
      const lines = this.blockEntries(shape, inner);
      if (isAfterDash && !marks && random(4)) return lines.join('').slice(column + 1);
      return `${marks && ` ${marks}`}${this.beside()}\n${this.between(inner)}${lines.join('')}`;
    });
  }

  private blockEntries(shape: Shape, column: number): string[] {
    const end = (entry: string): string => pad(column) + entry + this.between(column);
    if (shape.kind === 'list') return shape.items.map((item) => end(`-${this.block(item, column, true)}`));
    return this.withMerge(shape, end, ([key, value]) => {
      const written = this.scalar(key, undefined, false);
      const head = this.random(20) ? written : `? ${written}\n${pad(column)}`;
      return end(`${head}:${this.block(value, column, false)}`);
    });
  }

  private withMerge(shape: Shape, end: (entry: string) => string, write: (entry: [string, Shape]) => string): string[] {
    const { random } = this;
    const entries = shape.kind === 'map' ? shape.entries : [];
    return entries.flatMap((entry) => {
      const bases = [...this.anchors].flatMap(([name, kind]) => (kind === 'map' ? [`*${name}`] : []));
      if (bases.length === 0 || random(this.rarity + 1)) return [write(entry)];
      const inline = `{k1: m${random(2) ? '' : `, <<: ${bases[0]} `}}`;
      const base = () => oneOf(bases, random);
      return [end(`<<: ${random(3) ? base() : `[${base()}, ${base()}, ${inline}]`}`), write(entry)];
    });
  }

  private blockScalar(text: string, column: number): string {
    const { random } = this;
    const needsDigit = text.startsWith(' ');
    if (needsDigit && column < 0) return ` ${JSON.stringify(text)}\n`;
    const header = oneOf(['|', '>'], random) + (needsDigit ? '2' : '') + oneOf(['', '', '-', '+'], random);
    const indent = pad(Math.max(column, 0) + 2);
    return ` ${header}${this.beside()}\n${text.replace(/^(?=.)/gm, indent)}\n`;
  }

  /** A scalar, an alias or brackets. Further lines start at `margin` or beyond. */
  private inline(shape: Shape, margin: number, inFlow: boolean): string {
    const { random, anchors } = this;
    if (anchors.size > 0 && !random(6)) return `*${oneOf([...anchors.keys()], random)} `;
    if (shape.kind === 'literal' && !random(3)) return oneOf(ONLY_IN_YAML, random) || (inFlow ? '~' : '');
    return this.marked(shape, (marks) => {
      const lead = marks && `${marks} `;
      if (shape.kind === 'literal') return lead + shape.text;
      return lead + (shape.kind === 'text' ? this.scalar(shape.text, margin, inFlow) : this.flow(shape, margin));
    });
  }

  private flow(shape: Shape, margin: number): string {
    const { random } = this;
    const lineBreak = (): string => `${this.beside()}\n${this.between(margin + 1)}${pad(margin + 1)}`;
    const space = random(3) ? (): string => oneOf(['', ' '], random) : lineBreak;
    const pair = ([key, value]: [string, Shape]): string =>
      `${this.scalar(key, undefined, true)}: ${this.inline(value, margin, true)}`;
    const item = (each: Shape): string =>
      each.kind === 'map' && each.entries.length === 1 ? pair(each.entries[0]!) : this.inline(each, margin, true);
    const entries = shape.kind === 'list' ? shape.items.map(item) : this.withMerge(shape, String, pair);
    const [open, close] = shape.kind === 'list' ? '[]' : '{}';
    const comma = entries.length > 0 && !random(5) ? ',' : '';
    return open + entries.map((entry) => space() + entry).join(',') + comma + space() + close;
  }

  /** With a `margin`, it may be folded over several lines. */
  private scalar(text: string, margin: number | undefined, inFlow: boolean): string {
    const { random } = this;
    let written = JSON.stringify(text);
    if (PLAIN.test(text) && !(inFlow && /[,?[\]{}]/.test(text)) && random(3)) written = text;
    else if (!text.includes('\n') && random(2)) written = `'${text.replaceAll("'", "''")}'`;
    return margin === undefined || random(5)
      ? written
      : written.replace(/(?<=[\w>]) (?=[\w<])/, `\n${pad(margin + 1)}`);
  }

  /** Gives some values an anchor, which can be used once the value is complete, or a tag. */
  private marked({ kind }: Shape, write: (marks: string) => string): string {
    const { random, anchors } = this;
    const name = random(this.rarity) ? undefined : `a${random(4) ? anchors.size : random(6)}`;
    const tag = random(15) ? undefined : '!Tag';
    if (name) anchors.delete(name);
    const text = write([name && `&${name}`, tag].filter(Boolean).join(' '));
    if (name && !anchors.has(name)) anchors.set(name, tag ? 'text' : kind);
    return text;
  }

  private beside(): string {
    return this.random(5) ? '' : `${pad(1 + this.random(2))}# c${this.comments++}`;
  }

  /** Blank lines and comments between entries. */
  private between(column: number): string {
    const { random } = this;
    if (random(4)) return '';
    const comment = `${pad(random(3) ? column : random(column + 4))}# c${this.comments++}\n`;
    return oneOf(['\n', '  \n', comment, comment], random) + this.between(column);
  }
}

function pad(width: number): string {
  return ' '.repeat(width);
}
