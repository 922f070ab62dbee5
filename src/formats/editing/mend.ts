// Makes the most of a file that is being typed, and so does not parse.
import type { Span } from '../../errors/template-error.js';
import { at, Problem, type Source, type Spot } from '../problem.js';

/** Each takes another parse. */
const MOST_BLANKED = 2;

/** A comment, or quoted text where a key or a value may start. The group is there if its line does not close it. */
const QUOTED = /(?:^|\s)#.*|(?:^|[:,[{]|(?<!\S)-)[ \t]*(?:"(?:\\.|[^"\\\n])*"|'(?:''|[^'\n])*'(?!')|(["']))/gm;

/**
 * Parses a file without the lines that are at fault, and with all else in its place. `passed` is given the first fault.
 * That is thrown if it does not help.
 */
export function despiteFaults<Text extends Source, Parsed>(
  original: Text,
  parse: (source: Text) => Parsed,
  passed: (fault: Problem) => void,
): Parsed {
  const first = attempt(() => parse(original));
  if (!(first instanceof Problem)) return first;
  const parseWithout = (spot: Spot): Parsed | Problem => attempt(() => parse({ ...original, text: withoutLine(spot) }));
  const { source, span, limit } = first.details;
  if (!source || !span || limit) throw first;

  // A parser stumbles only far behind an open quote.
  const quote = openQuoteIn(source.text.slice(0, lineAround(source.text, span.start).end));
  let parsed = quote === undefined ? first : parseWithout(at(source, quote));
  const fault = parsed instanceof Problem ? first : new Problem('This quote is not closed', at(source, quote!));
  if (parsed instanceof Problem) parsed = first;
  for (let blanked = 0; parsed instanceof Problem; blanked++) {
    if (blanked === MOST_BLANKED || !parsed.details.span) throw first;
    parsed = parseWithout(parsed.details as Spot);
  }
  passed(fault);
  return parsed;
}

/** What `work` gives, or the problem that it throws. */
export function attempt<Result>(work: () => Result): Result | Problem {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Problem) return thrown;
    throw thrown;
  }
}

/** The offset of the last quote of JSON or YAML that is still open at the end of its line. */
export function openQuoteIn(text: string): number | undefined {
  const open = [...text.matchAll(QUOTED)].findLast(([, quote]) => quote);
  return open && open.index + open[0].length - 1;
}

/** What is left open may be noticed only in the blank space after its line. */
function withoutLine({ source: { text }, span }: Spot): string {
  const { start, end } = lineAround(text, text.slice(0, span.start + 1).trimEnd().length);
  return text.slice(0, start) + ' '.repeat(end - start) + text.slice(end);
}

export function lineAround(text: string, offset: number): Span {
  const end = text.indexOf('\n', offset);
  return { start: offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0, end: end < 0 ? text.length : end };
}
