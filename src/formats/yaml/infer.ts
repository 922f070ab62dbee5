import { Decorated } from '../../syntax/marked.js';

/** Without an exponent, which the versions of YAML read differently. */
const DECIMAL = /^-?\d+(?:\.\d+)?$/;
/** A condition or a spread must stay a string to be known as one. */
const SIGIL = /^(?:\?|\.\.\.)/;

/** Makes an unquoted value a number or a boolean if, once rendered, it spells one exactly. */
export function withInferredType(value: unknown): unknown {
  return typeof value === 'string' && !SIGIL.test(value) ? new Decorated(value, infer) : value;
}

function infer(rendered: unknown): unknown {
  if (rendered === 'true' || rendered === 'false') return rendered === 'true';
  const isNumber = typeof rendered === 'string' && DECIMAL.test(rendered) && String(Number(rendered)) === rendered;
  return isNumber ? Number(rendered) : rendered;
}
