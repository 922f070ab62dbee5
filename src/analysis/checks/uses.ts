import { textOf } from '../../errors/locate.js';
import { locationOf } from '../../errors/place.js';
import { inputKeyOf, type Input } from '../input.js';
import { ANY, COLLECTION, SCALAR, type Kinds } from '../kinds.js';
import type { Notes } from '../notes.js';
import { inputsOf, type Value } from '../shapes.js';

interface Use {
  /** Of the places, in the order in which they are met. */
  readonly rank: number;
  /** The expressions that go to it, or through it. */
  count: number;
  isRequired: boolean;
  /** The kinds that its uses leave for it. */
  kinds: Kinds;
}

/** How the templates use each place in the data. Where no sample has a name, this is all that tells about it. */
export class Uses {
  private readonly byInput = new Map<Input, Use>();

  constructor({ lookUps, demands, written }: Notes) {
    const seen = new Set<string>();
    for (const { node, spot, start, keys } of lookUps) {
      // A file that several templates use is parsed for each, and its text counts once.
      const written = JSON.stringify([locationOf(spot.at.place), node.start, textOf(spot.at, node)]);
      for (let input of seen.has(written) ? [] : inputsOf(start)) {
        for (const key of keys) {
          const use = this.of((input = input.child(inputKeyOf(key))));
          use.count++;
          use.isRequired ||= spot.isRequired;
        }
      }
      seen.add(written);
    }
    for (const { value, kinds } of demands) for (const input of inputsOf(value)) this.of(input).kinds &= kinds;
    for (const { value } of written) for (const input of inputsOf(value)) this.of(input).kinds &= SCALAR;
  }

  private of(input: Input): Use {
    const { byInput } = this;
    if (!byInput.has(input)) byInput.set(input, { rank: byInput.size, count: 0, isRequired: false, kinds: ANY });
    return byInput.get(input)!;
  }

  countOf(input: Input): number {
    return this.of(input).count;
  }

  isRequired(input: Input): boolean {
    return this.of(input).isRequired;
  }

  isEarlier(input: Input, other: Input): boolean {
    return this.of(input).rank < this.of(other).rank;
  }

  kindsOf(value: Value): Kinds {
    const isEntered = ({ children }: Input): boolean =>
      [...children.values()].some(({ key, isRead }) => isRead && key !== 'length');
    const kindsOf = (input: Input): Kinds => this.of(input).kinds & (isEntered(input) ? COLLECTION : ANY);
    return inputsOf(value).reduce((kinds, input) => kinds & (kindsOf(input) || ANY), ANY);
  }
}
