// @lazy findings
// What the templates' use of the data tells about the data files.
import { COLLECTION, kindOf } from '../../analysis/kinds.js';
import type { Notes } from '../../analysis/notes.js';
import { isAnotherWord, neighboursOf } from '../../analysis/spelling.js';
import { isTestedForTruth, usageOf } from '../../analysis/usage.js';
import { describePath } from '../../errors/place.js';
import { Problem } from '../../formats/problem.js';
import { warningInData } from '../../formats/template/findings.js';
import { bare } from '../../syntax/marked.js';
import { addToGroup } from '../../syntax/plain.js';
import type { Gathered } from '../data/load.js';
import type { Provenance } from '../data/provenance.js';
import { unreadKeys, unreadProblem, type Unread } from '../usage/unread.js';

/** As the mode of a file is written. A postal code is longer. */
const OCTAL = /^0[0-7]{3}$/;

/** The keys that nothing reads: `all` of them, or those that are `misspelt` for one that is read and supplied. */
export function unreadWarnings({ provenance }: Gathered, notes: Notes, which: 'all' | 'misspelt'): Problem[] {
  // The items of a list have the same keys, and each of those stands once.
  const alike = new Map<string, Unread[]>();
  for (const unread of unreadKeys(provenance, usageOf(notes, 'closely'))) {
    const shape = unread.keys.map((key) => (typeof key === 'number' ? 0 : key));
    addToGroup(alike, JSON.stringify([unread.origin.layer.place, shape]), unread);
  }
  return [...alike.values()].flatMap(([unread, ...others]) => {
    const meant = misspeltFor(unread!, provenance);
    if (which === 'misspelt' && meant === undefined) return [];
    const problem = warningInData(unreadProblem(unread!, meant), 'UNREAD_KEY', unread!.keys);
    if (others.length > 0) problem.addNote(`${others.length + 1} items have this key.`);
    if (meant !== undefined && unread!.origin.outline?.key) problem.details.replacement = meant;
    return problem;
  });
}

function misspeltFor({ origin, keys, value, depth, known }: Unread, provenance: Provenance): string | undefined {
  const key = String(keys[depth]);
  return neighboursOf(key, known).find(({ name, difference }) => {
    const supplied = known.get(name)!.filter(({ isSupplied }) => isSupplied);
    if (supplied.length === 0) return false;
    const isAlike =
      depth < keys.length - 1 ||
      supplied.some(({ sampledKinds }) => !(sampledKinds & COLLECTION) === !(kindOf(value) & COLLECTION));
    if (difference === 'plural' && !isAlike) return false;
    // Who writes `mode` and `node` side by side means both.
    const isBeside = provenance.of([...keys.slice(0, depth), name]).givers.some(({ layer }) => layer === origin.layer);
    return !isBeside || !(isAnotherWord(key, name) || difference === 'two letters' || difference === 'style');
  })?.name;
}

/** Unquoted `no` is text, and so true in a test; `0644` is not octal. */
export function oldSpellingWarnings({ data, provenance }: Gathered, notesOf: () => Notes): Problem[] {
  const spellings = provenance.oldSpellings(data);
  if (spellings.length === 0) return [];
  const notes = notesOf();
  const usage = usageOf(notes, 'closely');
  return spellings.flatMap(({ keys, oldValue, spot }) => {
    const path = JSON.stringify(describePath(keys));
    const warn = (message: string, cure: string): Problem => {
      const hint = `${cure} To read the files as Helm and Ansible do, add --yaml 1.1.`;
      return warningInData(new Problem(message, { ...spot, hint }), 'YAML_VERSION', keys);
    };
    if (typeof oldValue !== 'boolean') {
      const written = spot.source.text.slice(spot.span.start, spot.span.end);
      const isOctal = OCTAL.test(written) && Number(written) !== oldValue;
      if (!isOctal || typeof usage(keys) !== 'string') return [];
      return warn(
        `${path} has a leading zero, but is no octal number here`,
        'Put it in quotes, or start an octal number with 0o.',
      );
    }
    // Text that turns a boolean off has a warning of its own.
    const isToldOf = !oldValue && provenance.valuesAt(keys).some((other) => typeof bare(other) === 'boolean');
    if (isToldOf || !isTestedForTruth(notes, keys)) return [];
    return warn(
      `${path} is text and no boolean, so it counts as true in a test`,
      'Write true or false, or put text in quotes.',
    );
  });
}
