import { Composer, CST, Lexer, Parser, type Document, type ErrorCode } from 'yaml';
import { at, Malformed, type Details, type Problem } from '../problem.js';
import type { Reading } from '../reading.js';
import { findUnquoted, refuseDisguised, slipOfFile, UNQUOTED } from '../slips.js';
import { lineStartsOf } from '../text.js';

/** What parsing costs of the `values` limit. It takes far more time and memory for YAML than for JSON. */
const COSTS = { token: 3, line: 3, character: 0.25 };

/** Text that was copied from a web page has these, and they look like any other space. */
export const NO_BREAK_SPACE = 'Not valid YAML: a no-break space (U+00A0) stands where a plain space is needed';

const SHALLOW_LINE = 'Not valid YAML: wrong indentation of a line inside quotes';
const SHALLOW_HINT = 'Indent it further than the key or the dash that the quoted text belongs to.';
/** The rest of a quoted scalar, up to a closing quote that ends its line or its item. */
const QUOTED_REST = {
  '"': /^(?:[^"\\]|\\[^])*"[ \t]*(?:[,\]}#\n]|$)/,
  "'": /^(?:[^']|'')*'[ \t]*(?:[,\]}#\n]|$)/,
};
const LONGEST_REST = 10_000;
const COMMENT_TAG_OR_ANCHOR = /^[#!&]/;

/** The parser's own messages may quote the text, so a data file gets these. */
const CAUSES: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: 'unknown escape in double quotes (write a backslash as \\\\)',
  BAD_INDENT: 'wrong indentation, or a bracket that is not closed',
  BAD_SCALAR_START: 'a value that starts with this character needs quotes',
  BLOCK_AS_IMPLICIT_KEY: 'wrong indentation, or a value with ": " that needs quotes',
  MISSING_CHAR: 'a quote, colon, comma, dash or space is missing',
  MULTILINE_IMPLICIT_KEY: 'a key has no colon, or wrong indentation',
  TAB_AS_INDENT: 'indent with spaces, not tabs',
  TAG_RESOLVE_FAILED: 'a value does not fit its tag, or starts with ! and needs quotes',
};

/** Parses YAML into syntax trees. It stops at the first error, and before size or depth can do harm. */
export function* parseYaml(reading: Reading): Iterable<Document.Parsed> {
  // Repeated keys are found while the values are built: the parser's own search takes quadratic time.
  const composer = new Composer({ uniqueKeys: false, merge: false, resolveKnownTags: false });
  let first: Problem | undefined;
  // Left alone, the composer gathers every error with its stack, and a megabyte of commas takes a gigabyte.
  Object.assign(composer, {
    onError(where: number | number[] | { offset: number }, code: ErrorCode, message: string, warning?: boolean) {
      // Tags are dealt with later.
      if (warning) return;
      const offset = typeof where === 'number' ? where : Array.isArray(where) ? where[0]! : where.offset;
      if (isCommentLine(reading.source.text, offset, message)) return;
      throw (first ??= syntaxProblem(reading, offset, code, message));
    },
  });

  for (const document of composer.compose(parseTokens(reading))) {
    const [error] = document.errors;
    if (error) throw syntaxProblem(reading, error.pos[0], error.code, error.message);
    yield document;
  }
}

function* parseTokens(reading: Reading): Iterable<CST.Token> {
  const { text } = reading.source;
  // Characters and lines are paid for first, because a long scalar is only one token.
  reading.charge(text.length * COSTS.character, 0, 0);
  reading.charge(lineStartsOf(text).length * COSTS.line, 0, 0);

  const parser = new Parser();
  const { comments } = reading.features;
  let previous = '';
  for (const lexeme of new Lexer().lex(text)) {
    if (previous !== CST.SCALAR && COMMENT_TAG_OR_ANCHOR.test(lexeme)) {
      refuseDisguised(reading, parser.offset);
      if (lexeme.startsWith('#')) comments?.push({ start: parser.offset, end: parser.offset + lexeme.length });
    }
    previous = lexeme;
    reading.charge(COSTS.token, 0, parser.offset);
    // The stack also holds the document and the current scalar.
    reading.checkDepth(parser.stack.length - 2, parser.offset);
    for (const token of parser.next(lexeme)) {
      if (token.type === 'error') throw syntaxProblem(reading, token.offset, 'UNEXPECTED_TOKEN', token.message);
      yield* checked(token, reading);
    }
  }
  for (const token of parser.end()) yield* checked(token, reading);
}

/** The composer sees a token first, as its own errors say more. */
function* checked(token: CST.Token, reading: Reading): Iterable<CST.Token> {
  yield token;
  const stray = findStray(token, reading.source.text);
  if (stray !== undefined) throw syntaxProblem(reading, stray, 'MISSING_CHAR', 'This belongs to no key');
}

/** In brackets, the parser misses the line end between an unquoted value and a comment that is not indented. */
function isCommentLine(text: string, offset: number, message: string): boolean {
  return message.startsWith('Comments must be separated') && text[offset - 1] === '\n';
}

/** A fault at the start of a line is not that of a placeholder further on, unless a colon in it has made a key. */
function isBystander({ span, placeholder }: Details, text: string, offset: number): boolean {
  const before = text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset);
  return before.trim() === '' && /\S/.test(text.slice(offset, span!.start)) && !/:\s/.test(placeholder!);
}

function syntaxProblem(reading: Reading, offset: number, code: ErrorCode, message: string): Problem {
  const slip = slipOfFile(reading.source.text);
  if (slip) return new Malformed(`Not valid YAML: ${slip}`, at(reading.source, 0));
  const [line] = reading.source.text.slice(offset, offset + 200).split('\n');
  if (/^[^"']*[:-]\u00a0/.test(line!)) return new Malformed(NO_BREAK_SPACE, at(reading.source, offset));
  const shallow = /^Missing closing ['"]/.test(message)
    ? findShallowLine(reading.source.text, offset, message)
    : undefined;
  if (shallow !== undefined) return new Malformed(SHALLOW_LINE, { ...at(reading.source, shallow), hint: SHALLOW_HINT });
  const isAboutLayout = code === 'TAB_AS_INDENT' || code === 'BAD_INDENT';
  const unquoted = isAboutLayout ? undefined : findUnquoted(reading, offset);
  if (unquoted && !isBystander(unquoted, reading.source.text, offset)) return new Malformed(UNQUOTED, unquoted);
  const cause = reading.isTemplate ? message.slice(0, 200) : (CAUSES[code] ?? 'unexpected text, which may need quotes');
  return new Malformed(`Not valid YAML: ${cause}`, at(reading.source, offset));
}

/**
 * The parser ends quoted text before a line that is not indented enough, and then misses the quote. If that quote does
 * come, this gives the start of that line.
 */
function findShallowLine(text: string, offset: number, message: string): number | undefined {
  const rest = text.slice(offset, offset + LONGEST_REST);
  const [closed] = QUOTED_REST[message.includes('"') ? '"' : "'"].exec(rest) ?? [];
  if (closed === undefined || /^(?:---|\.\.\.)\s/m.test(closed)) return undefined;
  return offset + rest.search(/\S/);
}

/**
 * Where a block mapping has something that belongs to no key. The parser lets these pass: it drops a value that lacks
 * its colon after `? key`, and takes the last colon of `a: []:` for an entry of its own.
 */
function findStray(token: CST.Token | null | undefined, text: string): number | undefined {
  if (token?.type === 'document') return findStray(token.value, text);
  if (token?.type !== 'block-map' && token?.type !== 'block-seq') return undefined;
  for (const item of token.items) {
    const stray = (token.type === 'block-map' ? strayIn(item, token, text) : undefined) ?? findStray(item.value, text);
    if (stray !== undefined) return stray;
  }
  return undefined;
}

function strayIn({ start, key, sep, value }: CST.CollectionItem, map: CST.BlockMap, text: string): number | undefined {
  const colon = sep?.find(({ type }) => type === 'map-value-ind');
  if (!colon) return start.some(({ type }) => type === 'explicit-key-ind') ? value?.offset : undefined;
  if (key || map.items[0]!.sep === sep) return undefined;
  const before = text.slice(text.lastIndexOf('\n', colon.offset) + 1, colon.offset);
  return /^[ \t]*(?:[?&!]|$)/.test(before) ? undefined : colon.offset;
}
