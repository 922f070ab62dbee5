// The `use` entries of an object. A used file is parsed into the template's own tree, so whatever walks that tree sees
// only local names.

import { Fault } from '../errors/fault.js';
import type { Place } from '../errors/place.js';
import { placeIn, type Local, type Node, type NodePlace } from './nodes.js';
import type { PlainObject } from './plain.js';
import { siteOf, type Scanned, type StringParser } from './string-parser.js';

const USE = /^use\s+(?:'([^']*)'|"([^"]*)")$/;

export interface UsedFile {
  /** The same for all names of one file. */
  id: string;
  content: PlainObject;
  /** Stands for the file in the places of what it holds. */
  document: unknown;
}

/** How a template in a file reaches others. Both methods may throw a `Fault`. */
export interface UsableFiles {
  /** `name` is relative to the file of `at`. Without a result, the key is left as it is written. */
  open(name: string, at: Place): UsedFile | undefined;
  /** Is told what a file has added to the size of the tree. */
  spend(size: number): void;
}

type Names = ReadonlyMap<string, Local>;

/** The names of a file that cannot be used. */
const UNKNOWN: Names = new Map();

export class Uses {
  /** The names of each file, which is parsed once. It has none while that is under way. */
  private readonly ofFiles = new Map<string, Names | undefined>();
  /** The names that each object has been brought. */
  private readonly ofObjects = new Map<NodePlace, Names>();
  private spent = 0;

  constructor(
    private readonly files: UsableFiles,
    private readonly strings: StringParser,
    private readonly parse: (content: PlainObject, place: NodePlace) => Node,
  ) {}

  /** Makes the names of the files that an object uses known to the parser, and gives the other keys. Later files win. */
  declare(object: PlainObject, keys: string[], place: NodePlace): string[] {
    const { strings } = this;
    const byName = new Map<string, Local>();
    const others = [];
    for (const key of keys) {
      const names = key.includes('use') && this.namesOf(strings.scan(key, placeIn(place, key), true), object[key]);
      if (names) for (const [name, local] of names) byName.set(name, local);
      else others.push(key);
      if (names === UNKNOWN) this.ofObjects.set(place, UNKNOWN);
    }
    // Any name in the object may be one of that file's, so whatever is found there may just follow from this mistake.
    if (this.ofObjects.get(place) === UNKNOWN) return [];
    if (byName.size === 0) return others;
    this.ofObjects.set(place, byName);
    const { locals: outer, frame } = strings;
    strings.locals = { outer, frame, byName, hidden: undefined, file: outer?.file };
    return others;
  }

  private namesOf(scanned: Scanned, value: unknown): Names | undefined {
    const { source, tags, place } = scanned;
    const [tag] = tags;
    const found = tag?.start === 0 && tag.end === source.length && USE.exec(source.slice(tag.from, tag.to).trim());
    if (!found) return undefined;
    try {
      const name = found[1] ?? found[2]!;
      const file = this.files.open(name, place);
      if (!file) return undefined;
      if (value !== true) throw new Fault('SYNTAX', 'A use needs the value true');
      if (!this.ofFiles.has(file.id)) this.ofFiles.set(file.id, undefined).set(file.id, this.parseFile(file, name));
      const names = this.ofFiles.get(file.id);
      if (!names)
        throw new Fault('CYCLE', 'This file is used in a circle', { hint: 'Move what is shared to a third.' });
      this.strings.grow(names.size);
      this.files.spend(names.size);
      return names;
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      this.strings.report(thrown, siteOf(scanned));
      return UNKNOWN;
    }
  }

  /** It belongs to the outermost frame wherever it is used, so its names are computed once in a render. */
  private parseFile({ content, document }: UsedFile, name: string): Names {
    const { strings } = this;
    const { frame } = strings.frame.template;
    const { locals, inLocal, size } = strings;
    const { spent } = this;
    const first = frame.locals.length;
    const place: NodePlace = { parent: undefined, key: '', object: undefined, document };
    // The file's other keys are a local name that no path can spell. Self-references in the file look into it.
    const file: Local = {
      kind: 'local',
      place,
      slot: frame.slots++,
      isTarget: true,
      isShared: true,
      name,
      frame,
      body: undefined,
      value: undefined as unknown as Node,
      cost: { values: 0, characters: 0 },
    };
    strings.locals = { outer: undefined, frame, byName: new Map(), hidden: undefined, file };
    strings.inLocal = false;
    file.value = strings.within(frame, frame.cost, () => this.parse(content, place));
    strings.locals = locals;
    strings.inLocal = inLocal;

    const own = frame.locals.slice(first).filter((local) => local.place.parent === place);
    for (const local of own) local.isShared = true;
    frame.locals.push(file);
    // The files that it uses in turn have paid for themselves.
    this.files.spend(strings.size - size - (this.spent - spent));
    this.spent = spent + strings.size - size;
    const brought = this.ofObjects.get(place);
    if (brought === UNKNOWN) return UNKNOWN;
    return new Map([...(brought ?? []), ...own.map((local) => [local.name, local] as const)]);
  }
}
