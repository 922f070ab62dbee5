import { quote } from '../errors/place.js';
import { Tagged } from '../syntax/marked.js';
import { Problem, type Spot } from './problem.js';

/** A tagged value that knows where its tag was written. */
export class FileTagged extends Tagged {
  constructor(
    tag: string,
    value: unknown,
    readonly spot: Spot,
  ) {
    super(tag, value);
  }
}

/** A YAML tag has reached a `form` that has no tags. */
export function tagRefusal(tagged: Tagged, form: string): Problem {
  return new Problem(`The tag ${quote(tagged.tag)} cannot be kept in ${form}`, {
    ...(tagged instanceof FileTagged && tagged.spot),
    hint: 'Only YAML output has tags. Quote a value that starts with !.',
  });
}
