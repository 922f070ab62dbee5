import { sep } from 'node:path';
import { Fault } from '../../errors/fault.js';
import { Problem, type Source } from '../../formats/problem.js';
import type { Document } from '../../formats/reading.js';
import { assertParsed, compileFile, type CompiledDocument } from '../../formats/template/compile.js';
import type { Language } from '../../formats/template/language.js';
import { mergeDeeply } from '../../runtime/values/merge.js';
import { DEFAULT_SETTINGS } from '../../render/settings.js';
import type { Grammar, Tag } from '../../syntax/grammar.js';
import { bare, Decorated } from '../../syntax/marked.js';
import { isObject, isPlainObject } from '../../syntax/plain.js';
import { shellGrammar } from '../../syntax/shell-grammar.js';

const PLACE = '--output';
const SEPARATOR = sep === '/' ? /\// : /[/\\]/;
const NO_NAMES = ['', '.', '..'];

/** An output name with placeholders, such as `out/<< id >>.json`. */
export class NamePattern {
  /** What stands before the first placeholder's part of the path. No name leads out of it. */
  readonly folder: string;
  /** Whether it ends in a slash, and so names folders. */
  readonly isOfFolders: boolean;
  /** One for each placeholder. */
  readonly documents: CompiledDocument[];
  /** The text around them, without `folder`. */
  private readonly literals: string[];

  /** `undefined` for an ordinary name. `<< >>` is understood also where the templates have other delimiters. */
  static of(text: string, language: Language, isShell: boolean): NamePattern | undefined {
    for (const grammar of [isShell ? shellGrammar() : language.settings.grammar, DEFAULT_SETTINGS.grammar]) {
      const tags = grammar.scan(text, { countTag() {} });
      if (tags.length > 0) return new NamePattern(text, tags, grammar, language);
    }
    return undefined;
  }

  private constructor(text: string, tags: Tag[], grammar: Grammar, language: Language) {
    const head = text.slice(0, tags[0]!.start);
    const start = head.split(SEPARATOR).at(-1)!;
    this.folder = head.slice(0, head.length - start.length) || '.';
    this.isOfFolders = SEPARATOR.test(text.slice(-1));
    const end = this.isOfFolders ? -1 : undefined;
    this.literals = [start, ...tags.map((tag, index) => text.slice(tag.end, tags[index + 1]?.start ?? end))];

    const source: Source = { name: PLACE, text, role: 'template' };
    const settings = { ...language.settings, grammar, error: true, lenient: false, stringify };
    this.documents = compileFile(
      { source, format: 'text', documents: tags.map((tag) => documentOf(text, tag)) },
      { ...language, settings, hasDefaultPairs: false },
    );
    assertParsed(this.documents);
  }

  /** The name within `folder`. What the result lacks is looked up in the data. */
  nameFor(data: unknown, result?: unknown): string {
    const layers = [data, bare(result)].filter(isPlainObject);
    const known = layers.length > 1 ? mergeDeeply(layers) : (layers[0] ?? data);
    const values = this.documents.map((document) => document.render(known) as string);
    const name = this.literals.map((literal, index) => literal + (values[index] ?? '')).join('');
    if (!name.split(SEPARATOR).some((part) => NO_NAMES.includes(part))) return name;
    throw new Problem('From the first placeholder on, no part of the path can be empty, . or ..', { place: PLACE });
  }
}

/** The placeholder is padded to its offset in the pattern, so that errors point there, and to be text in any case. */
function documentOf(pattern: string, { start, end }: Tag): Document {
  const text = `${' '.repeat(start)}${pattern.slice(start, end)} `;
  const value = new Decorated(text, (rendered) => checked((rendered as string).slice(start, -1)));
  return { value, outline: { start, end }, size: { values: 1, characters: text.length } };
}

function stringify(value: unknown): string {
  if (isObject(value)) throw unfit('is not text or a number');
  return value === null ? '' : (value as number | bigint | boolean).toString();
}

function checked(text: string): string {
  if (NO_NAMES.includes(text)) throw unfit(text === '' ? 'is empty' : 'is . or ..');
  if (/[/\\]/.test(text)) throw unfit('holds a slash or a backslash');
  if (/\p{Cc}/u.test(text)) throw unfit('holds a line break or another control character');
  return text;
}

function unfit(flaw: string): Fault {
  return new Fault('TYPE', `A file name cannot be made of a value that ${flaw}`);
}
