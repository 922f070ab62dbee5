import { Spelled } from '../syntax/marked.js';

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;
/** What readers of YAML 1.1 and 1.2 all take for the same number. */
const PORTABLE_NUMBER =
  /^(?:[-+]?(?:0|[1-9]\d*)|(?:[-+]?\d+\.\d*|\.\d+)(?:[eE][-+]\d+)?|0x[\da-fA-F]+|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;

/** A scalar whose value alone would be written otherwise than its file had it. */
export class FileScalar extends Spelled {
  /**
   * `isData` is for a number from the data whose value has all its digits. That may be written as its value where its
   * spelling would be misread; any other scalar is written as it was.
   */
  constructor(
    value: Spelled['value'],
    text: string,
    readonly syntax: 'json' | 'yaml',
    readonly isData = false,
  ) {
    super(value, text);
  }
}

/** How JSON writes a spelled number; `undefined` for as its value. YAML also allows `+1`, `.5` and `5.`. */
export function jsonSpelling({ text, value }: Spelled): string | undefined {
  if (typeof value === 'string') return undefined;
  if (JSON_NUMBER.test(text)) return text;
  const tidied = text
    .replace(/^\+/, '')
    .replace(/(?<=^-?)(?=\.)/, '0')
    .replace(/(?<=^-?)0+(?=\d)/, '')
    .replace(/\.(?!\d)/, '.0');
  return JSON_NUMBER.test(tidied) ? tidied : undefined;
}

/** How YAML writes a spelled scalar; `undefined` for as its value. */
export function yamlSpelling(scalar: Spelled): string | undefined {
  const { text } = scalar;
  if (!(scalar instanceof FileScalar) || scalar.isData) return PORTABLE_NUMBER.test(text) ? text : undefined;
  return scalar.syntax === 'yaml' ? text : withDot(text);
}

/** To YAML 1.1, `1e+21` and `1.5e3` are strings: it needs both a dot and the exponent's sign. */
export function withDot(number: string): string {
  return number.replace(/^(-?\d+)(?=e)/i, '$1.0').replace(/(?<=\de)(?=\d)/i, '+');
}
