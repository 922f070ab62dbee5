// @lazy analysis
// Tells of any place in the data whether the templates could read it.
import { addToGroup } from '../syntax/plain.js';
import type { DataPath } from './data-paths.js';
import { EACH, type Input } from './input.js';
import type { Notes } from './notes.js';

/** Whether a place could be read: `all` of it, `parts` of it, or nothing from step `depth` on, where `known` are read. */
export type Verdict = 'all' | 'parts' | { depth: number; known: ReadonlyMap<string, readonly Input[]> };

export type Usage = (keys: DataPath) => Verdict;

/** The inputs that a place in the data stands for: through its own keys, and through loops. */
class Place {
  readonly named = new Map<string, Input[]>();
  readonly isWhole: boolean;
  private readonly each: Input[] = [];
  private readonly next = new Map<string | undefined, Place | undefined>();

  constructor(
    inputs: readonly Input[],
    private readonly isUsedWhole: (input: Input) => boolean,
  ) {
    for (const child of inputs.flatMap(({ children }) => [...children.values()])) {
      if (!child.isRead) continue;
      if (child.key === EACH) this.each.push(child);
      else addToGroup(this.named, child.key, child);
    }
    // What is only tested is read, if nothing looks into it.
    const isEnd = this.named.size + this.each.length === 0 && inputs[0]!.parent !== undefined;
    this.isWhole = isEnd || inputs.some(isUsedWhole);
  }

  /** Absent if nothing reads that key. */
  at(key: string): Place | undefined {
    const name = this.named.has(key) ? key : undefined;
    if (!this.next.has(name)) {
      const inputs = [...(this.named.get(key) ?? []), ...this.each];
      this.next.set(name, inputs.length > 0 ? new Place(inputs, this.isUsedWhole) : undefined);
    }
    return this.next.get(name);
  }
}

/** `roughly`, a value counts as read in full once it passes a local name, an operator or a function. */
export function usageOf({ data, reads }: Notes, how: 'roughly' | 'closely'): Usage {
  for (const { path } of data.hasFlatKeys ? reads : []) {
    if (!path.fixed || path.isCalled || path.keys.length < 2) continue;
    // A path also finds a flat key such as "db.host".
    const flat = data.child((path.keys as string[]).join('.'));
    flat.isRead = flat.isWhole = flat.isPassedOn = true;
  }
  const root = new Place([data], how === 'roughly' ? (input) => input.isPassedOn : (input) => input.isWhole);
  return (keys) => {
    let place = root;
    for (const [depth, key] of keys.entries()) {
      if (place.isWhole) return 'all';
      const next = place.at(String(key));
      // Each item counts towards the length of its list.
      if (!next) return typeof key === 'number' && place.named.has('length') ? 'all' : { depth, known: place.named };
      place = next;
    }
    return place.isWhole ? 'all' : 'parts';
  };
}

/** Whether the truth of a place in the data is tested, and nothing takes it for text. */
export function isTestedForTruth({ data }: Notes, keys: DataPath): boolean {
  const next = (inputs: Input[], key: DataPath[number]): Input[] =>
    inputs.flatMap(({ children }) => [children.get(String(key)) ?? [], children.get(EACH) ?? []].flat());
  return keys.reduce(next, [data]).some((input) => input.isTestedForTruth && !input.isUsedAsText);
}
