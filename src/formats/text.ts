const SLICE = 65_536;

/** A global replace holds all of its matches at once, which for millions of them takes a gigabyte and many seconds. */
export function* slicesOf(text: string): Iterable<string> {
  for (let start = 0, end; start < text.length; start = end) {
    end = start + SLICE;
    if (text.codePointAt(end - 1)! > 0xffff || text.startsWith('\r\n', end - 1)) end++;
    yield text.slice(start, end);
  }
}

export function replaceEach(text: string, pattern: RegExp, replacement: string): string {
  return Array.from(slicesOf(text), (slice) => slice.split(pattern).join(replacement)).join('');
}

/** A stranger's template must not send commands to the terminal. */
export function printable(text: string): string {
  // eslint-disable-next-line no-control-regex -- \p{Cc} says the same, but splits far more slowly
  return replaceEach(text, /[\x00-\x1f\x7f-\x9f]/, ' ');
}

/** The offset at which each line starts. */
export function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}
