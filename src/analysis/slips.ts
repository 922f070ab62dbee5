// Finds what parses, and yet does not mean what its writer meant. That needs no pass, so every render can afford it.
import { textOf } from '../errors/locate.js';
import { quote } from '../errors/place.js';
import { isComparison, type Expression, type Literal, type Logical, type Path } from '../syntax/expressions.js';
import { foreignCallHint, foreignNameHint } from '../syntax/foreign-hints.js';
import { filterHint } from '../syntax/grammar.js';
import { isElement, undecorated, type Placeholder, type Text } from '../syntax/nodes.js';
import { encloses, reachOf } from '../syntax/reach.js';
import { respelt } from '../syntax/string-parser.js';
import { holds, partsOf, passedOnBy, visit } from '../syntax/tree.js';
import type { Input } from './input.js';
import { BOOLEAN, LIST, OBJECT, TEXT, type Kinds } from './kinds.js';
import type { Description, Mistakes, WarningCode } from './mistakes.js';
import type { Parsed } from './notes.js';
import { isLeftIfMissing } from './passing.js';

const MARK = /^\s*(\.{3}[@?]?|[&?@])\s*$/;
const FOREIGN_NAME = /^(?:\$?\.(?:Values|Release|Chart)\b|(?:for)?loop\.index|(?:undefined|None|nil|True|False)$)/;
const OCTAL = /^0[0-7]{2,}$/;
const WITH_IDLE_ZEROS = /^(?:0\d+|\d+\.\d*0)$/;

const WHERE_MARKS_STAND: Record<string, string> = {
  '?': "A condition is a key. For its result write &<< test >>, and in an array ['...?<< test >>', item].",
  '...': 'A spread is an item of an array, or a key with the value true. For the value itself write &<< value >>.',
  '@': 'A loop header is the first item of an array, or a key that names its variable: @<< items | item >>.',
  '...@': 'It is the first item of an array inside another array.',
  '...?': 'It is the first item of an array inside another array.',
};

/** Tells whether a method is called that is no built-in one, as only the pass can say more about that. */
export function findSlips(parsed: Parsed, data: Input, mistakes: Mistakes): { callsOwnMethods: boolean } {
  const finder = new SlipFinder(parsed, data, mistakes);
  let callsOwnMethods = false;
  if (!parsed.settings.grammar.sigils) return { callsOwnMethods };
  visit(parsed.template, {
    member(member) {
      if (member.kind === 'text') finder.checkMark(member);
      if (member.kind === 'placeholder' && member.role === 'text') finder.checkDigits(member.expression, member);
    },
    expression(node, at) {
      if (node.kind === 'path') finder.checkName(node);
      else if (node.kind === 'logical') finder.checkDefault(node, at);
      else if (node.kind === 'literal') finder.checkOctal(node, at);
      else if (node.kind === 'filter') finder.checkOwnList(node.input, node.name, node.args[0]);
      else if (node.kind === 'call' && typeof node.key === 'string') {
        finder.checkOwnList(node.target, node.key, node.args[0]);
        callsOwnMethods ||= !parsed.settings.methods.has(node.key);
      }
    },
  });
  return { callsOwnMethods };
}

/** What a number such as 0644 is in octal, if that is another number. */
function otherwiseInOctal(written: string): number | undefined {
  const octal = OCTAL.test(written) ? parseInt(written, 8) : undefined;
  return octal === Number(written) ? undefined : octal;
}

function isLenient(node: Expression): boolean {
  return node.kind === 'logical' || node.kind === 'optional';
}

function nameHint(written: string): string | undefined {
  if (written === 'else') return 'Write ?<< else if test >>, or ?<< else >> alone.';
  return FOREIGN_NAME.test(written) ? foreignNameHint(written.replace('$', '')) : undefined;
}

class SlipFinder {
  constructor(
    private readonly parsed: Parsed,
    private readonly data: Input,
    private readonly mistakes: Mistakes,
  ) {}

  private warn(part: object, code: WarningCode, description: Description): void {
    this.mistakes.warn(part, code, { ...description, hint: respelt(description.hint, this.parsed.settings.grammar) });
  }

  /** The kinds that the sample has for a plain path, if any. */
  private sampledKinds(node: Expression): Kinds {
    if (node.kind !== 'path' || node.root !== 'bare' || !node.fixed) return 0;
    return node.keys.reduce((input, key) => input.child(key as string), this.data).sampledKinds;
  }

  private gives(node: Expression): string | undefined {
    const { filters, userFilters, methods } = this.parsed.settings;
    if (node.kind === 'filter') return userFilters.has(node.name) ? undefined : filters.get(node.name)!.gives;
    return node.kind === 'call' && typeof node.key === 'string' ? methods.get(node.key)?.gives : undefined;
  }

  private isTest(node: Expression): boolean {
    if (node.kind === 'binary') return isComparison(node.operator);
    if (node.kind === 'unary') return node.operator === '!';
    if (node.kind === 'path') return textOf(node.placeholder, node) === 'else';
    if (node.kind !== 'logical') return node.kind === 'nullTest' || this.gives(node) === 'boolean';
    // `a || 'b'` may well give text.
    return node.operator !== '??' && this.isTest(node.right);
  }

  /** `'?<< query >>'`, `'@<< user >>'` and `'...<< rest | trim >>'` can be meant as text. */
  private cannotBeText(mark: string, { expression, inKey, source }: Placeholder, isSpaced: boolean): boolean {
    const isPart = this.gives(expression) === 'part';
    const kinds = this.sampledKinds(isPart ? partsOf(expression)[0]! : expression);
    const isCollection = kinds === LIST || kinds === OBJECT;
    if (mark === '?') return this.isTest(expression) || kinds === BOOLEAN || (inKey && isSpaced);
    if (mark === '@') return isCollection;
    const isText = kinds === TEXT || this.gives(expression) === 'text';
    // A block of YAML ends in a line break that is easily forgotten.
    return mark === '&' ? !inKey && (isCollection || (source.endsWith('\n') && !isText)) : !isText;
  }

  checkMark({ parts }: Text): void {
    const [before, at, after = '', more] = parts;
    if (typeof before !== 'string' || typeof at !== 'object' || typeof after !== 'string' || more) return;
    const mark = MARK.exec(before)?.[1];
    if (mark === undefined || after.trim() || at.expression.kind === 'invalid') return;
    const isSpaced = before + after !== mark;
    // A whole text, as a file has it, is prose.
    if ((isSpaced && !at.place.parent) || !this.cannotBeText(mark, at, isSpaced)) return;
    const isMisplaced = !isSpaced || (mark === '?' && !at.inKey);
    const hint = isMisplaced
      ? WHERE_MARKS_STAND[mark]
      : 'A mark and its placeholder are the whole string, with no space or line break.';
    const site = { ...at, start: 0, end: at.source.length };
    this.warn(at.expression, 'MARK_AS_TEXT', { reason: `The mark ${mark} is text here`, hint, site });
  }

  checkName(path: Path): void {
    const { root, keys, reach, placeholder: site } = path;
    if ((root !== 'bare' && root !== 'sibling') || typeof reach === 'object') return;
    const written = textOf(site, path);
    const hint =
      path.isCalled && site.role === 'test' ? this.callHint(written) : (nameHint(written) ?? this.dotHint(path));
    if (!hint || isLeftIfMissing(site, this.parsed)) return;
    const first = keys[0] as string;
    if (root === 'bare' && (this.data.child(first).isSupplied || this.parsed.settings.names?.has(first))) return;
    const meaning = root === 'bare' ? 'a name in the data' : 'a key beside this one';
    this.warn(path, 'FOREIGN_HABIT', { reason: `${quote(written)} is read as ${meaning}`, hint, site, span: path });
  }

  /** In a Go template, `.debug` reads the data. */
  private dotHint({ root, levels, reach, keys: [first] }: Path): string | undefined {
    const isDead = root === 'sibling' && levels === 1 && reach === 'nothing' && !this.parsed.settings.overrides;
    return isDead && typeof first === 'string' && this.data.child(first).isSupplied
      ? 'Data is read without a dot.'
      : undefined;
  }

  /** A test that calls a missing function is false. */
  private callHint(name: string): string | undefined {
    const { settings } = this.parsed;
    if (settings.functions.has(name)) return undefined;
    if (name === 'not') return 'Write ! for not.';
    return filterHint(name, settings) ?? foreignCallHint(name);
  }

  checkOctal(node: Literal, site: Placeholder): void {
    if (typeof node.value !== 'number') return;
    const written = textOf(site, node);
    const octal = otherwiseInOctal(written);
    if (octal === undefined) return;
    const hint = `For the octal number write ${octal}, and for text '${written}'.`;
    this.warn(node, 'FOREIGN_HABIT', {
      reason: `${written} is the decimal number ${node.value}`,
      hint,
      site,
      span: node,
    });
  }

  /** `count ?? 0 > 5` compares the default, where a filter for defaults would compare the count. */
  checkDefault({ operator, left, right }: Logical, site: Placeholder): void {
    if (operator !== '??' || right.kind !== 'binary' || !isComparison(right.operator)) return;
    if (right.left.kind !== 'literal' || right.right.kind !== 'literal') return;
    const hint = `Write (${textOf(site, left)} ?? ${textOf(site, right.left)}) ${right.operator} ${textOf(site, right.right)}.`;
    this.warn(right, 'FOREIGN_HABIT', {
      reason: 'This compares the default, and not the value',
      hint,
      site,
      span: right,
    });
  }

  /** A version such as 3.10, written as a number, loses its last digit in text. */
  checkDigits(node: Expression, site: Placeholder): void {
    if (
      node.kind === 'binary' &&
      node.operator === '+' &&
      node.left.kind === 'literal' &&
      typeof node.left.value === 'string'
    ) {
      return this.checkDigits(node.right, site);
    }
    if (node.kind !== 'literal') return passedOnBy(node).forEach((part) => this.checkDigits(part, site));
    const written = textOf(site, node);
    if (!WITH_IDLE_ZEROS.test(written) || otherwiseInOctal(written) !== undefined) return;
    const [reason, replacement] = [`${written} is a number, and is written as ${String(node.value)}`, `'${written}'`];
    this.warn(node, 'FOREIGN_HABIT', {
      reason,
      hint: `Write it as text: ${replacement}.`,
      site,
      span: node,
      replacement,
    });
  }

  /** A bare path does not see the list that it stands in, so a default after it always wins. */
  checkOwnList(list: Expression, builtIn: string, selector: Expression | undefined): void {
    if (list.kind !== 'path' || list.root !== 'bare' || list.reach !== 'nothing' || this.sampledKinds(list)) return;
    const { placeholder: site, keys } = list;
    const reach = reachOf(list, this.parsed.template, this.parsed.settings.self, true);
    const array = typeof reach === 'object' && reach.taken === keys.length ? undecorated(reach.node) : undefined;
    if (array?.kind !== 'array' || site.role === 'loop' || site.role === 'items') return;
    if (builtIn !== 'where' && builtIn !== 'filter' && !holds(site.expression, isLenient) && site.role !== 'test')
      return;
    const key = selector?.kind === 'selector' ? selector.path?.steps[0] : undefined;
    const isSought = (item: (typeof array.items)[number]): boolean =>
      isElement(item) &&
      item.kind === 'object' &&
      !encloses(item, list) &&
      (key === undefined || item.entries.some((entry) => entry.kind === 'field' && entry.key === key));
    if (!array.items.some(isSought)) return;
    const name = textOf(site, list);
    const hint = `To look up another item, write ${name}.find(item => item.${key ?? 'name'} == …).`;
    this.warn(list, 'OWN_LIST', {
      reason: `An item of ${quote(name)} cannot filter that list, and gets nothing`,
      hint,
      site,
      span: list,
    });
  }
}
