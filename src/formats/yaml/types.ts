const WORD = /^(?:y|n|yes|no|on|off|true|false|null|~|=|<<|[-+]?\.(?:inf|nan))$/i;
const NUMBER = /^[-+]?(?:[\d._][\d._:,]*(?:e[-+]?[\d_]+)?|e[-+]?\d+|_*0_*[box][\da-f_]*)$/i;
const DATE = /^\d{4}-\d\d?-\d\d?(?:[t ][\d :.,+z-]*)?$/i;

/** Whether some reader of YAML 1.1 or 1.2 takes this text, without quotes, for something other than a string. */
export function looksTyped(text: string): boolean {
  return WORD.test(text) || NUMBER.test(text) || DATE.test(text);
}
