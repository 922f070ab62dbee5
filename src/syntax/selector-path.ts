/** A selector that is given as text, such as `address.city`. */
export interface SelectorPath {
  readonly text: string;
  /** A number is a negative index. */
  readonly steps: readonly (string | number)[];
  /** Whether it has an operator, and so was probably meant as an expression. */
  readonly computes: boolean;
}

const OPERATOR = /[=<>!]|&&|\|\||\?\?|^-|\w ?[+*%] ?\w| ([-/?|]|in|and|or) | desc$/;
const FROM_END = /^-[1-9]\d{0,9}$/;

export function parseSelectorPath(text: string): SelectorPath {
  const names = text.replace(/\[(-?\d+)\]/g, '.$1').split('.');
  return {
    text,
    steps: names.map((name) => (FROM_END.test(name) ? Number(name) : name)),
    computes: OPERATOR.test(text),
  };
}
