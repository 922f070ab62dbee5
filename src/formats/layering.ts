// The tags by which a YAML data file says how it lies on the earlier ones.
import type { Spot } from './problem.js';

export const RESET_TAG = '!reset';
export const APPEND_TAG = '!append';
export const MERGE_TAG = '!merge';

/** The value of `key: !reset`. It overrides lower layers as any value does, and is taken out when all are merged. */
export const RESET = Symbol(RESET_TAG);

/** What `!append` or `!merge:name` says about a list. */
export interface ListPatch {
  tag: string;
  /** The key or path by which items are matched. Without one they are appended. */
  by?: string;
  /** Of the tag. */
  spot: Spot;
}

/** The tags that a reader has met in one file. */
export class LayerTags {
  hasResets = false;
  readonly patches = new Map<unknown[], ListPatch>();
}
