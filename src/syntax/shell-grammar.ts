import { checkDepth, Fault } from '../errors/fault.js';
import { STEPS_PER_PART } from './costs.js';
import type { Expansion, Expression } from './expressions.js';
import type { Grammar, ParseContext, Scanner, Tag } from './grammar.js';
import type { Placeholder, Template, Text } from './nodes.js';
import { createPath } from './paths.js';

const TOKEN = /\$(?:\$|\{|[A-Za-z_]\w*)|\}/g;
const TOKEN_WITHOUT_ESCAPE = /\$(?:\{|[A-Za-z_]\w*)|\}/g;
const HEAD = /^(#?)(\w[\w.]*)(?:(:?)([-=?+])|(:#)?$)/;

interface ShellTag extends Tag {
  /** The tags between this one's braces. */
  inner: ShellTag[];
}

/** Pairs the braces in one pass. What stands after a `${` that never closes is not inside it. */
function findTags(text: string, counter: Parameters<Scanner>[1], tokens: RegExp): ShellTag[] {
  const tags: ShellTag[] = [];
  const opened: [start: number, firstInner: number][] = [];
  for (const { 0: token, index } of text.matchAll(tokens)) {
    const end = index + token.length;
    if (token !== '}') counter.countTag();
    if (token === '${') opened.push([index, tags.length]);
    else if (token !== '}') tags.push({ start: index, end, from: index + 1, to: end, inner: [] });
    else if (opened.length > 0) {
      const [start, firstInner] = opened.pop()!;
      if (index > start + 2) tags.push({ start, end, from: start + 2, to: index, inner: tags.splice(firstInner) });
    }
  }
  return tags;
}

function parse(tag: Tag, placeholder: Placeholder, context: ParseContext, depth = 1): Expression | string {
  const { source } = placeholder;
  const text = source.slice(tag.from, tag.to);
  if (text === '$' && tag.to === tag.end) return text;
  checkDepth(depth, context.settings.limits);

  const [head = '', hash = '', name = '', colon, sign, suffix] = HEAD.exec(text) ?? [];
  const keys = name.split('.');
  if (keys.includes('') || (hash && (sign ?? suffix))) {
    throw new Fault('SYNTAX', 'Unsupported substitution', {
      hint: 'The operators are :- := :? :+ (also without the colon) and # for the length. Write $$ for a dollar.',
    });
  }
  const nameStart = tag.from + hash.length;
  const variable = createPath('data', keys, { start: nameStart, end: nameStart + name.length }, placeholder, context);
  const operator = (sign ?? (hash || suffix ? '#' : '')) as Expansion['operator'];

  const parts: Text['parts'] = [];
  let at = tag.from + head.length;
  // The message of `?` stays as written, because errors never quote data.
  for (const inner of operator === '?' ? [] : (tag as ShellTag).inner) {
    const part: Placeholder = { ...placeholder, role: 'text', start: inner.start, end: inner.end };
    const expression = parse(inner, part, context, depth + 1);
    if (typeof expression !== 'string') part.expression = expression;
    parts.push(source.slice(at, inner.start), typeof expression === 'string' ? expression : part);
    at = inner.end;
  }
  parts.push(source.slice(at, tag.to));
  context.addSteps(STEPS_PER_PART * parts.length);
  const word: Text = { kind: 'text', place: placeholder.place, slot: context.frame.slots++, isTarget: false, parts };
  return { kind: 'expansion', start: tag.from, end: tag.to, variable, operator, colon: colon === ':', word };
}

/** The placeholders of Compose files and envsubst. */
export const shellGrammar: Grammar = { scan: (text, counter) => findTags(text, counter, TOKEN), parse, sigils: false };

/** The same for the variables that `isChosen` alone, as `envsubst '$NAME'` has it. All else is text, `$$` too. */
export function partialShellGrammar(isChosen: (name: string) => boolean): Grammar {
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
