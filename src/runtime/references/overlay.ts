// @lazy rare
// The option `overrides`. The template stays as it was parsed: the nodes that they replace are skipped, and they are
// merged into what a self-reference finds, and at last into the result.

import { checkDepth } from '../../errors/fault.js';
import type { Path } from '../../syntax/expressions.js';
import { membersWithin, type Member } from '../../syntax/tree.js';
import { undecorated, type Node, type RenderedField } from '../../syntax/nodes.js';
import { isPlainObject, type PlainObject } from '../../syntax/plain.js';
import { reachOf } from '../../syntax/reach.js';
import { charge } from '../budget.js';
import { OMIT } from '../omit.js';
import type { Run } from '../run.js';
import type { Scope } from '../scope.js';
import { BUSY } from '../signals.js';
import { withKey } from '../values/collections.js';
import { nameOf, readPath, type Step } from '../values/steps.js';
import { readWritten, startOf } from './self-reference.js';

export function overrideIn(overrides: unknown, key: string): unknown {
  return isPlainObject(overrides) && Object.hasOwn(overrides, key) ? overrides[key] : undefined;
}

function mayGiveObject(node: Node): boolean {
  const inner = undecorated(node);
  return inner.kind === 'object' || inner.kind === 'choice' || (inner.kind === 'placeholder' && inner.role === 'value');
}

/** Which override stands over which node, in one render. */
export class Overlay {
  /** For a rendered key, that is the override of the object around it. A turn of a loop also has those of its parent. */
  private readonly covered = new Map<Scope, Map<Member, unknown>>();

  constructor(
    readonly overrides: PlainObject,
    private readonly run: Run,
  ) {}

  cover(member: Member, scope: Scope, override: unknown): void {
    if (override === undefined) return;
    if (member.kind === 'field') return this.cover(member.value, scope, overrideIn(override, member.key));
    if (member.kind === 'condition') return this.cover(member.branch, scope, override);
    if (member.kind === 'loop') return this.cover(member.body as Node, scope, override);
    this.covered.set(scope, (this.covered.get(scope) ?? new Map<Member, unknown>()).set(member, override));
    const isOpen = member.kind === 'object' || member.kind === 'choice' || member.kind === 'decorated';
    if (!isOpen || !isPlainObject(override)) return;
    const inner = membersWithin(member);
    charge(this.run, inner.length);
    for (const entry of inner) this.cover(entry, scope, override);
  }

  /** The key of an entry has turned out to be `name`. */
  coverValue(entry: RenderedField, name: string, scope: Scope): void {
    if (!this.covered.get(scope)?.has(entry.value))
      this.cover(entry.value, scope, overrideIn(this.of(entry, scope), name));
  }

  /** What stands in for a node that is not to be evaluated. */
  replacementOf(node: Node, scope: Scope): unknown {
    const override = this.of(node, scope);
    if (override === undefined || (isPlainObject(override) && mayGiveObject(node))) return undefined;
    return this.layOver(undefined, override);
  }

  /** What a node has given; or its override, if that is not merged into such a value. */
  unlessReplaced(value: unknown, node: Node, scope: Scope): unknown {
    return isPlainObject(value) ? value : (this.of(node, scope) ?? value);
  }

  /** What a path into the template gives. */
  read(path: Path, keys: Step[], from: Scope): unknown {
    const { run } = this;
    const { override, taken } = this.along(path, keys, from);
    if (override === OMIT) return undefined;
    if (override !== undefined && !isPlainObject(override)) return readPath(run, override, keys, taken);
    const written = readWritten(path, keys, from, run);
    if (!override) return written;
    // A name that leads back to its own string stays missing, so that its default is there to be merged into.
    const isOwn = path.reach === 'nothing' && reachOf(path, from.frame.template, true, true) !== 'nothing';
    return isOwn || written === BUSY ? undefined : this.layOver(written, override);
  }

  /** Whether a path is answered without the template. */
  answers(path: Path, keys: readonly Step[], from: Scope): boolean {
    const { override } = this.along(path, keys, from);
    return override !== undefined && !isPlainObject(override);
  }

  /** A value with an override laid over it. Neither is changed. */
  layOver(value: unknown, override: unknown, depth = 1): unknown {
    const { run } = this;
    if (!isPlainObject(override)) return override;
    const base = isPlainObject(value) && value !== override ? value : undefined;
    if (!base && !this.holdsOmit(override)) return override;
    checkDepth(depth, run.settings.limits);
    let object: PlainObject = {};
    const keys = new Set([...Object.keys(base ?? {}), ...Object.keys(override)]);
    charge(run, keys.size);
    for (const key of keys) {
      const [lower, upper] = [overrideIn(base, key), overrideIn(override, key)];
      if (upper === OMIT || (upper === undefined && !(base && Object.hasOwn(base, key)))) continue;
      object = withKey(run, object, key, upper === undefined ? lower : this.layOver(lower, upper, depth + 1));
    }
    return object;
  }

  /** The last override on the way of a path, unless that leaves them. */
  private along(path: Path, keys: readonly Step[], from: Scope): { override: unknown; taken: number } {
    const start = startOf(path, from);
    let override = start && this.of(start.node, start.scope);
    let taken = 0;
    while (taken < keys.length && isPlainObject(override)) override = overrideIn(override, nameOf(keys[taken++]!));
    return { override, taken };
  }

  private of(member: Member, scope: Scope | undefined): unknown {
    for (; scope; scope = scope.parent) {
      const override = this.covered.get(scope)?.get(member);
      if (override !== undefined) return override;
    }
    return undefined;
  }

  /** Related fixtures may point back at each other. */
  private holdsOmit(root: PlainObject): boolean {
    const objects = new Set([root]);
    for (const object of objects) {
      const values = Object.values(object);
      charge(this.run, values.length);
      if (values.includes(OMIT)) return true;
      for (const value of values) if (isPlainObject(value)) objects.add(value);
    }
    return false;
  }
}

export function overlayOn(root: Node, scope: Scope, overrides: PlainObject, run: Run): Overlay {
  const overlay = new Overlay(overrides, run);
  if (mayGiveObject(root)) overlay.cover(root, scope, overrides);
  return overlay;
}
