// To set keys that only the data knows takes many times as long as to write an object literal. But the objects that come
// by one place in a template mostly have the same keys. So that place gets a function for just those: a mould.
import { isOrdered } from '../../syntax/ordered.js';
import { isPlainObject } from '../../syntax/plain.js';
import { commaList, js, Writer, type Code } from './code.js';
import { isPlainName } from './operators.js';

/** A mould repays its making in some hundred uses. This is a prime, so that data in a cycle shows all its shapes. */
const CALLS_BEFORE_MOULD = 101;

/** The data decides how large a mould is, and how many one place could use, so these bound both. */
const MOST = { keys: 32, ofSite: 4 };

/** The data decides how many moulds there are, and they last as long as their template. So whoever keeps it sets a bound. */
export interface MouldRoom {
  /** Of their code. */
  characters: number;
  /** Tests lower this. */
  readonly callsBeforeMould?: number;
}

/** Something that is done to objects. */
export interface Work<Args extends unknown[], Result> {
  /** Does it for any arguments. A mould gives the same and charges the same, and reads each member once. */
  readonly general: (...args: Args) => Result;
  /** Writes a mould for arguments like these, and returns it; or nothing, if they are no case for one. */
  write(mould: Mould, ...args: Args): Code | undefined;
}

/** A place where some work is done. `handle` may become a mould, which passes what does not fit to a site behind it. */
export interface Site<Args extends unknown[], Result> {
  handle: (...args: Args) => Result;
}

/** Makes the sites of one template. */
export class Foundry {
  constructor(
    /** Whether there may be objects with a key order of their own. */
    readonly faithful: boolean,
    private readonly room: MouldRoom,
  ) {}

  /** The code for the function of a new site. */
  handleFor<Args extends unknown[], Result>(work: Work<Args, Result>, out: Writer): Code {
    return js`${out.constant(this.siteFor(work))}.handle`;
  }

  /** `most` is the number of moulds that it and the sites behind it may get. */
  private siteFor<Args extends unknown[], Result>(work: Work<Args, Result>, most = MOST.ofSite): Site<Args, Result> {
    const { callsBeforeMould = CALLS_BEFORE_MOULD } = this.room;
    let calls = 0;
    const learn = (...args: Args): Result => {
      if (site.handle === learn && ++calls % callsBeforeMould === 0) site.handle = this.cast(work, most, args) ?? learn;
      // A spread in a list goes on calling the handle that it started with.
      return site.handle === learn ? work.general(...args) : site.handle(...args);
    };
    const site = { handle: most > 0 ? learn : work.general };
    return site;
  }

  private cast<Args extends unknown[], Result>(
    work: Work<Args, Result>,
    most: number,
    args: Args,
  ): typeof work.general | undefined {
    if (this.room.characters <= 0) return work.general;
    const mould = new Mould(this, this.siteFor(work, most - 1));
    const written = work.write(mould, ...args);
    if (!written) return undefined;
    this.room.characters -= mould.out.length;
    return mould.out.link(written) as typeof work.general;
  }
}

/** The keys of an object that a mould can be made for. */
export function keysToMould(value: unknown): string[] | undefined {
  if (!isPlainObject(value) || Object.getPrototypeOf(value) !== Object.prototype || isOrdered(value)) return undefined;
  const keys = Object.keys(value);
  return keys.length <= MOST.keys && keys.every(isPlainName) ? keys : undefined;
}

/** A mould that is being written. */
export class Mould {
  readonly out = new Writer();
  private passOn = js``;

  constructor(
    private readonly foundry: Foundry,
    private readonly next: object,
  ) {}

  /** Writes the function, and returns its name. */
  define(parameters: Code[], body: () => void): Code {
    const { out } = this;
    const name = out.name();
    this.passOn = js`return ${out.constant(this.next)}.handle(${commaList(parameters)});`;
    out.block(js`function ${name}(${commaList(parameters)})`, body);
    return name;
  }

  /** The code for the function that does work on a member. */
  inner<Args extends unknown[], Result>(work: Work<Args, Result>): Code {
    return this.foundry.handleFor(work, this.out);
  }

  expect(condition: Code): void {
    this.out.write(js`if (!(${condition})) ${this.passOn}`);
  }

  /** Goes on only with a plain object of just these keys, in this order. It reads none of them. */
  expectKeys(object: Code, keys: string[]): void {
    const { out } = this;
    this.expect(isLiteralObject(object));
    if (this.foundry.faithful) this.expect(js`!${out.constant(isOrdered)}(${object})`);
    const count = out.variable(js`0`);
    out.block(js`for (const key in ${object})`, () => this.expect(js`key === ${out.constant(keys)}[${count}++]`));
    this.expect(js`${count} === ${keys.length}`);
  }
}

/** To ask for a prototype is slow, unless the engine has just checked the object's shape. `in` has it do that, and reads nothing. */
export function isLiteralObject(value: Code): Code {
  return js`(typeof ${value} === 'object' && ${value} !== null && 'constructor' in ${value}
    && Object.getPrototypeOf(${value}) === Object.prototype)`;
}
