// How the templates of a job reach the files that they `use`.
import { Fault, limitFault, type Limits } from '../../errors/fault.js';
import { DEFAULT_LIMITS } from '../../syntax/grammar.js';
import { isPlainObject } from '../../syntax/plain.js';
import type { Surroundings } from '../../syntax/template-parser.js';
import { Uses, type UsableFiles } from '../../syntax/uses.js';
import { FILE_COST } from '../costs.js';
import { Problem } from '../problem.js';
import type { Home, Language } from './language.js';
import { homeOf } from './locate.js';

/** Each document parses what it uses anew, so those that are compiled together share the limits on a template's size. */
export class Allowance {
  readonly spent = { values: 0, characters: 0 };

  constructor(private readonly limits: Limits) {}

  spend(name: 'values' | 'characters', amount: number): void {
    const most = Math.max(this.limits[name], DEFAULT_LIMITS[name]);
    if ((this.spent[name] += amount) > most) throw limitFault(name, { ...this.limits, [name]: most });
  }
}

const allowances = new WeakMap<object, Allowance>();

/** `together` is what the documents have in common: the language of a job, or one inclusion. */
export function allowanceOf(together: object, limits: Limits): Allowance {
  return allowances.get(together) ?? allowances.set(together, new Allowance(limits)).get(together)!;
}

export function usesOf({ openUsed, settings }: Language, allowance: Allowance): Surroundings['createUses'] {
  if (!openUsed || !settings.grammar.sigils) return undefined;
  return (strings, parse) => new Uses(usableFiles(openUsed, allowance), strings, parse);
}

function usableFiles(openUsed: NonNullable<Language['openUsed']>, allowance: Allowance): UsableFiles {
  return {
    open(name, at) {
      allowance.spend('values', FILE_COST.foundFile);
      const holder = homeOf(at);
      const opened = asFault(() => openUsed(name, holder));
      if (!opened) return undefined;
      const { file, id } = opened;
      const { language, isOfWorkflow } = holder;
      allowance.spend('characters', file.source.text.length);
      const [document, ...others] = file.documents;
      const content = document ? document.value : {};
      if (others.length === 0 && isPlainObject(content)) {
        return { id, content, document: { file, document: document!, language, isOfWorkflow } satisfies Home };
      }
      throw new Fault('TYPE', 'A file to use must be one JSON or YAML object, with local names among its keys', {
        hint: file.format === 'text' ? 'Its name gives its format.' : 'To insert what a file renders to, call include.',
      });
    },
    spend: (size) => allowance.spend('values', size),
  };
}

/** Does something with another file. A problem with that becomes one of the placeholder that has named it. */
export function asFault<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof Problem)) throw thrown;
    throw new Fault(thrown.details.limit ? 'LIMIT' : 'CALL', thrown.message, { cause: thrown });
  }
}
