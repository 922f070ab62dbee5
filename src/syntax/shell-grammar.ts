// @lazy shell
import { checkDepth } from '../errors/fault.js';
import { quote } from '../errors/place.js';
import { STEPS_PER_PART } from './costs.js';
import type { Expansion, Expression } from './expressions.js';
import type { Grammar, ParseContext, Scanner, Tag } from './grammar.js';
import type { Placeholder, Template, Text } from './nodes.js';
import { createPath } from './paths.js';
import { OperandReader, unsupported, type Edit, type EditOperator, type Inner } from './shell-edits.js';

const TOKEN = /\$(?:\$|\{|[A-Za-z_]\w*)|\}/g;
const TOKEN_WITHOUT_ESCAPE = /\$(?:\{|[A-Za-z_]\w*)|\}/g;
const HEAD = /^(#?)(\w[\w.]*)(?:(:?)([-=?+])|(:#)?$)/;
const EDIT_HEAD = /(\w[\w.]*)(##?|%%?|\/[/#%]?|\^\^?|,,?|:(?![-=?+]))/y;
/** A name or the start of one, also with the dollar and the braces that envsubst wants. */
const CHOSEN_NAME = /^(?:\$?([A-Za-z_][\w.]*\*?)|\$\{([A-Za-z_][\w.]*)\})$/;

interface ShellTag extends Tag {
  /** The tags between this one's braces. */
  inner: ShellTag[];
}

function editHeadAt(text: string, at: number): RegExpExecArray | null {
  EDIT_HEAD.lastIndex = at;
  return EDIT_HEAD.exec(text);
}

function isEscaped(text: string, at: number): boolean {
  let start = at;
  while (text[start - 1] === '\\') start--;
  return (at - start) % 2 === 1;
}

/** A `${` that is not closed yet. */
interface Opener {
  start: number;
  /** How many tags stand before it. */
  firstInner: number;
  /** Only the operands of an edit know `\}`. */
  knowsEscapes: boolean;
  firstEscapedBrace?: number;
}

/** Pairs the braces in one pass. What stands after a `${` that never closes is not inside it. */
function findTags(text: string, counter: Parameters<Scanner>[1], tokens: RegExp): ShellTag[] {
  const tags: ShellTag[] = [];
  const opened: Opener[] = [];
  const tagOf = ({ start }: Opener, brace: number, inner: ShellTag[]): ShellTag => ({
    start,
    end: brace + 1,
    from: start + '${'.length,
    to: brace,
    inner,
  });
  for (const { 0: token, index } of text.matchAll(tokens)) {
    const end = index + token.length;
    const opener = opened.at(-1);
    if (token !== '}') counter.countTag();
    if (token === '${') {
      opened.push({
        start: index,
        firstInner: tags.length,
        knowsEscapes: tokens === TOKEN && editHeadAt(text, end) !== null,
      });
    } else if (token !== '}') tags.push({ start: index, end, from: index + 1, to: end, inner: [] });
    else if (opener?.knowsEscapes && isEscaped(text, index)) opener.firstEscapedBrace ??= index;
    else if (opener) {
      opened.pop();
      if (!text.startsWith('${}', opener.start)) tags.push(tagOf(opener, index, tags.splice(opener.firstInner)));
    }
  }
  // `${DIR%\}` would be text, in silence. As a tag, it is refused.
  const slip = opened.find(({ firstEscapedBrace }) => firstEscapedBrace !== undefined);
  if (!slip) return tags;
  const brace = slip.firstEscapedBrace!;
  return [...tags.slice(0, slip.firstInner), tagOf(slip, brace, []), ...tags.filter(({ start }) => start > brace)];
}

function parse(tag: Tag, placeholder: Placeholder, context: ParseContext, depth = 1): Expression | string {
  const { source } = placeholder;
  const text = source.slice(tag.from, tag.to);
  if (text === '$' && tag.to === tag.end) return text;
  checkDepth(depth, context.settings.limits);

  const [head = '', hash = '', plainName, colon, sign, suffix] = HEAD.exec(text) ?? [];
  // Under `error: false` such an operator is taken to be a script's own, and is left as written.
  const editHead = head || context.settings.lenient ? null : editHeadAt(text, 0);
  const name = plainName ?? editHead?.[1] ?? '';
  const keys = name.split('.');
  if (keys.includes('') || (hash && (sign ?? suffix))) {
    throw unsupported(
      'The operators are :- := :? :+ (also without the colon), : # ## % %% / // ^ ^^ , ,, and # for the length. Write $$ for a dollar.',
    );
  }
  const nameStart = tag.from + hash.length;
  const variable = createPath('data', keys, { start: nameStart, end: nameStart + name.length }, placeholder, context);
  const operator = (sign ?? (hash || suffix ? '#' : '')) as Expansion['operator'];
  const textOf = (parts: Text['parts']): Text => {
    context.addSteps(STEPS_PER_PART * parts.length);
    return { kind: 'text', place: placeholder.place, slot: context.frame.slots++, isTarget: false, parts };
  };
  const innerOf = (inner: Tag): Inner => ({
    start: inner.start,
    end: inner.end,
    parse() {
      const part: Placeholder = { ...placeholder, role: 'text', start: inner.start, end: inner.end };
      const expression = parse(inner, part, context, depth + 1);
      return typeof expression === 'string' ? expression : Object.assign(part, { expression });
    },
  });
  // The message of `?` stays as written, because errors never quote data.
  const inners = operator === '?' ? [] : (tag as ShellTag).inner.map(innerOf);

  const parts: Text['parts'] = [];
  let edit: Edit | undefined;
  if (editHead) {
    const byStart = new Map(inners.map((inner) => [inner.start, inner]));
    const reader = new OperandReader(editHead[2] as EditOperator, source, byStart, (part) => {
      parts.push(part);
      return textOf([part]);
    });
    edit = reader.read(tag.from + editHead[0].length, tag.to);
    context.addSteps(edit.operands.flat().length);
  } else {
    let at = tag.from + head.length;
    for (const inner of inners) {
      parts.push(source.slice(at, inner.start), inner.parse());
      at = inner.end;
    }
    parts.push(source.slice(at, tag.to));
  }
  const word = textOf(parts);
  return { kind: 'expansion', start: tag.from, end: tag.to, variable, operator, colon: colon === ':', word, edit };
}

const WHOLE: Grammar = { scan: (text, counter) => findTags(text, counter, TOKEN), parse, sigils: false };

/** The placeholders of Compose files and envsubst. */
export function shellGrammar(): Grammar {
  return WHOLE;
}

/**
 * The names and the prefixes that some lists choose. Each list is like `PORT,APP_*`.
 * @throws What `refuse` makes of the description of an entry that is no name.
 */
export function chosenIn(lists: readonly string[], refuse: (expected: string) => Error): string[] {
  return lists
    .flatMap((list) => list.match(/[^\s,]+/g) ?? [list])
    .map((entry) => {
      const [, bare, braced] = CHOSEN_NAME.exec(entry) ?? [];
      const name = bare ?? braced;
      if (name === undefined) throw refuse(`names as in 'PORT,APP_*', not ${quote(entry)}`);
      return name;
    });
}

/** The shell grammar for some variables alone, as `envsubst '$NAME'` has it. All else is text: `$$`, and edits too. */
export function partialShellGrammar(entries: readonly string[]): Grammar {
  const names = new Set(entries);
  const prefixes = entries.filter((entry) => entry.endsWith('*')).map((entry) => entry.slice(0, -1));
  const isChosen = (name: string): boolean =>
    names.has(name) || prefixes.some((prefix) => name.startsWith(prefix) && !name.includes('.', prefix.length));
  const scan: Scanner<ShellTag> = (text, counter) => {
    const chosen: ShellTag[] = [];
    // The next tag is last. Each comes with the list that it joins if it is chosen.
    const waiting: [ShellTag, ShellTag[]][] = [];
    const add = (tags: ShellTag[], list: ShellTag[]): void =>
      tags.reverse().forEach((tag) => waiting.push([tag, list]));
    add(findTags(text, counter, TOKEN_WITHOUT_ESCAPE), chosen);
    for (let next; (next = waiting.pop());) {
      const [tag, list] = next;
      const [, , name] = HEAD.exec(text.slice(tag.from, tag.to)) ?? [];
      const isOurs = name !== undefined && isChosen(name);
      if (isOurs) list.push(tag);
      add(tag.inner.splice(0), isOurs ? tag.inner : list);
    }
    return chosen;
  };
  return { scan, parse, sigils: false };
}

/** Each `${NAME:=word}` of a template. They change what the later placeholders see. */
export function assignmentsIn({ paths }: Template): Expansion[] {
  return paths
    .map(({ placeholder }) => placeholder.expression)
    .filter((node): node is Expansion => node.kind === 'expansion' && node.operator === '=');
}
