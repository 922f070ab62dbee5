import type { Grammar, Tag } from '../../syntax/grammar.js';

/** The template has been parsed, so its tags are known to be within the limits. */
const UNCOUNTED = { countTag(): void {} };
/** Escapes and indentation multiply a string before the limit can count it, so longer ones are written afresh. */
const LONGEST_SPLICED = 100_000;

/** Finds placeholders as the template's own grammar does. */
export class Placeholders {
  /** The template's strings come again in each turn of a loop. */
  private readonly tags = new Map<string, Tag[]>();

  constructor(private readonly grammar: Grammar) {}

  areIn(text: string): boolean {
    return this.scan(text).length > 0;
  }

  /** What stands before a placeholder that ends the text and is its only one, such as `?` or `...@`. */
  sigilOf(text: string | undefined): string | undefined {
    if (text === undefined || !this.grammar.sigils) return undefined;
    const [tag] = this.scan(text);
    return tag?.end === text.length ? text.slice(0, tag.start) : undefined;
  }

  /**
   * The template's `raw` text for a string, with only its placeholders replaced, so that escapes and line breaks stay.
   * `template` is what the raw text says, and `result` what that rendered to. The caller must check that the new text
   * says the result: this only guesses where each value ends.
   */
  splice(raw: string, template: string, result: string, encode: (value: string) => string): string | undefined {
    if (result.length > LONGEST_SPLICED) return undefined;
    const rawParts = this.partsOf(raw);
    const parts = this.partsOf(template);
    if (parts.length === 1 || parts.length !== rawParts.length) return undefined;
    let spliced = rawParts[0]!;
    let at = parts[0]!.length;
    for (let index = 1; index < parts.length; index++) {
      const part = parts[index]!;
      const end = index === parts.length - 1 ? result.length - part.length : result.indexOf(part, at);
      if (end < at) return undefined;
      spliced += encode(result.slice(at, end)) + rawParts[index]!;
      at = end + part.length;
    }
    return spliced;
  }

  /** The text before, between and after the placeholders. */
  private partsOf(text: string): string[] {
    const tags = this.scan(text);
    const ends = [...tags.map(({ start }) => start), text.length];
    return ends.map((end, index) => text.slice(tags[index - 1]?.end ?? 0, end));
  }

  private scan(text: string): Tag[] {
    if (!this.tags.has(text)) this.tags.set(text, this.grammar.scan(text, UNCOUNTED));
    return this.tags.get(text)!;
  }
}
