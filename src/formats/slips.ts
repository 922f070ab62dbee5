const FENCE = /^\s*```/;
const LONGEST_SLIP = 12;

const JSON_SLIPS: [start: RegExp, cause: string][] = [
  [/^[-+]?(?:NaN|Inf)/i, 'it has no NaN or Infinity (write null, or use YAML)'],
  [/^(?:True|False|None|undefined|NULL|TRUE|FALSE)\b/, 'its only words are true, false and null'],
  [/^[\u2018-\u201e]/, 'a typographic quote stands where a plain " is needed'],
  [/^#/, 'a comment starts with //, not with #'],
  [/^\u00a0/, 'a no-break space (U+00A0) stands where a plain space is needed'],
];

/** Why a file as a whole is not what its name says, if the reason is a common one. */
export function slipOfFile(text: string): string | undefined {
  if (FENCE.test(text)) return 'it is wrapped in a Markdown fence (remove the lines with ```)';
  return /\S/.test(text) ? undefined : 'expected a value, but it is empty';
}

/** What another language or a word processor has left at an offset of JSON, if that is the fault. */
export function slipInJson(text: string, offset: number): string | undefined {
  const ahead = text.slice(offset, offset + LONGEST_SLIP);
  return slipOfFile(text) ?? JSON_SLIPS.find(([start]) => start.test(ahead))?.[1];
}
