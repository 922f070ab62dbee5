/** A name that may stand at the cursor. */
export interface Suggestion {
  name: string;
  /** A `variable` is a local name, or belongs to a loop or an arrow function. */
  kind: 'variable' | 'data' | 'template' | 'built-in';
  /** Shown beside the name: its parameters, its value or where it is from. */
  detail?: string;
  help?: string;
  /** Whether parentheses follow it, and whether the cursor goes between them. */
  call?: 'empty' | 'arguments' | undefined;
}
