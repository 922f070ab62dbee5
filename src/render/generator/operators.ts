import { OPERATORS } from '../../runtime/expressions/operators.js';
import { COST } from '../../syntax/costs.js';
import type { Binary, BinaryOperator, Expression, Literal, Logical, ObjectLiteral } from '../../syntax/expressions.js';
import { isNumberLike } from '../../syntax/ordered.js';
import { anyOf, commaList, js, literalOf, type Code } from './code.js';
import type { ExpressionSpot } from './context.js';

/** On two numbers, these operators of the language are JavaScript's. */
const ON_NUMBERS: Partial<Record<BinaryOperator, Code>> = {
  '**': js`**`,
  '*': js`*`,
  '/': js`/`,
  '%': js`%`,
  '+': js`+`,
  '-': js`-`,
  '<': js`<`,
  '<=': js`<=`,
  '>': js`>`,
  '>=': js`>=`,
  '==': js`===`,
  '!=': js`!==`,
};

/** Comparing or hashing text shorter than this is free of charge. */
const SHORT_TEXT = 1 / COST.comparedCharacter;

/** A key that costs nothing, and that an assignment sets as any other. */
export function isPlainName(key: string): boolean {
  return key.length < SHORT_TEXT && key !== '__proto__' && !isNumberLike(key);
}

export function isPlainKey(node: Expression): node is Literal & { value: string } {
  return node.kind === 'literal' && typeof node.value === 'string' && isPlainName(node.value);
}

export function truthOf(value: Code): Code {
  return js`(${value} === true || (${value} !== false && isTrue(${value})))`;
}

/** Whether the values are text that the budget has room for, which it takes. If it has not, the next charge throws. */
export function payIfText(...values: Code[]): Code {
  const areText = values.map((value) => js`typeof ${value} === 'string' &&`);
  return js`(${areText} (budget.characters -= 0 ${values.map((value) => js`+ ${value}.length`)}) >= 0)`;
}

export function writeBinary(spot: ExpressionSpot, { operator, left, right }: Binary, to: Code): void {
  const { out } = spot;
  const [a, b] = [spot.demand(left), spot.demand(right)];
  const symbol = ON_NUMBERS[operator];
  if (symbol) {
    const isNative = [js`typeof ${a} === 'number' && typeof ${b} === 'number'`];
    if (operator === '+') isNative.push(payIfText(a, b));
    if (operator === '==' || operator === '!=') {
      isNative.push(js`typeof ${a} === 'string' && typeof ${b} === 'string' && ${b}.length < ${SHORT_TEXT}`);
    }
    out.write(js`if ${anyOf(isNative)} ${to} = ${a} ${symbol} ${b}; else`);
  }
  out.write(js`${to} = ${out.constant(OPERATORS[operator])}(run, ${a}, ${b});`);
}

export function writeLogical(spot: ExpressionSpot, { operator, left, right }: Logical, to: Code, quiet: boolean): void {
  spot.evaluate(left, to, true);
  const goesOn = { '??': js`isAbsent(${to})`, '||': js`!${truthOf(to)}`, '&&': truthOf(to) }[operator];
  spot.out.block(js`if (${goesOn})`, () => spot.evaluate(right, to, quiet));
  if (operator === '&&') spot.out.write(js`else if (${to} === undefined) ${to} = false;`);
}

export function writeObjectLiteral(spot: ExpressionSpot, { members }: ObjectLiteral, to: Code): void {
  const values = members.map((member) => spot.demand(member));
  const slow = js`objectFrom(run, [${commaList(values)}])`;
  const keys = members.filter((_, index) => index % 2 === 0);
  if (!keys.every(isPlainKey)) return spot.out.write(js`${to} = ${slow};`);
  const entries = keys.map((key, index) => [key.value, values[2 * index + 1]!] as const);
  const omits = anyOf(entries.map(([, value]) => js`isOmit(${value})`));
  spot.out.write(js`${to} = ${omits} ? ${slow} : ${literalOf(entries)};`);
}
