export const FORMATS = ['json', 'yaml'] as const;
export type Format = (typeof FORMATS)[number];

export const INPUTS = ['template', 'data', 'options'] as const;
export type Input = (typeof INPUTS)[number];

/** All that the user has put in: the text of each input, and their format. */
export interface State extends Record<Input, string> {
  format: Format;
}

export function stateOf(format: Format, textOf: (input: Input) => string): State {
  return { format, template: textOf('template'), data: textOf('data'), options: textOf('options') };
}

export function isSameState(a: State, b: State): boolean {
  return a.format === b.format && INPUTS.every((input) => a[input] === b[input]);
}

/** The state as the fragment of a link, which browsers never send to a server. */
export function toFragment(state: State): string {
  // The format comes last, so that a link that has been cut short is noticed.
  return `#${new URLSearchParams([...INPUTS, 'format' as const].map((name) => [name, state[name]])).toString()}`;
}

export function fromFragment(fragment: string): State | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  const format = FORMATS.find((name) => name === fields.get('format'));
  return format && stateOf(format, (input) => fields.get(input) ?? '');
}
