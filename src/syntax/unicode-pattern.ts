const BEYOND_ASCII = /[^\0-~]/;
/** What ASCII has of each class. It has no marks. */
const IN_ASCII: Record<string, string> = { L: 'a-zA-Z', N: '0-9', M: '' };

export function isAscii(text: string): boolean {
  return !BEYOND_ASCII.test(text);
}

/**
 * A RegExp with `\p{L}`, `\p{N}` or `\p{M}` inside its brackets. Each of those takes about as long to build as a small
 * file takes to render, so that waits for text that needs it.
 */
export class UnicodePattern {
  private ascii: RegExp | undefined;
  private full: RegExp | undefined;

  constructor(
    private readonly source: string,
    private readonly flags = '',
  ) {}

  forText(isOnlyAscii: boolean): RegExp {
    const { source, flags } = this;
    if (!isOnlyAscii) return (this.full ??= new RegExp(source, `${flags}u`));
    return (this.ascii ??= new RegExp(
      source.replace(/\\p\{(\w)\}/g, (_, name: string) => IN_ASCII[name]!),
      flags,
    ));
  }

  exec(text: string): RegExpExecArray | null {
    return this.forText(isAscii(text)).exec(text);
  }

  test(text: string): boolean {
    return this.forText(isAscii(text)).test(text);
  }
}
