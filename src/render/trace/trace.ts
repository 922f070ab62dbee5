// @lazy
import type { DataPath } from '../../analysis/data-paths.js';
import type { Place } from '../../errors/place.js';
import { overrideIn } from '../../runtime/references/overlay.js';
import type { Run } from '../../runtime/run.js';
import type { Scope } from '../../runtime/scope.js';
import type { Expression } from '../../syntax/expressions.js';
import { isArray, isPlainObject } from '../../syntax/plain.js';
import { walkPastErrors, type Outcome } from '../check.js';
import { rootScopeOf, startRun, walkWhole } from '../prepare.js';
import type { Program } from '../program.js';
import { Reads } from './reads.js';
import { referredBy } from './referred.js';
import { Trail, type Source } from './trail.js';

export interface Traced extends Partial<Outcome> {
  result: unknown;
  origin: Origin;
}

/** Renders with the walker, and tells where each value came from. Under `allErrors` it gives the errors, and throws none. */
export function traceRender(program: Program, data: unknown, trail = new Trail(program.settings.limits)): Traced {
  const { template, settings } = program;
  const run = startRun(settings, data);
  run.tracer = trail;
  const scope = rootScopeOf(template, run);
  if (settings.allErrors) return tracedOf(walkPastErrors(program, run, scope), trail, scope, run);
  program.assertParsed();
  return tracedOf({ result: walkWhole(template, run, scope), errors: [] }, trail, scope, run);
}

export function tracedOf(outcome: Outcome, trail: Trail, scope: Scope, run: Run): Traced {
  // Working out what was read has a budget of its own, so that a template that just fits the limits gets exact answers too.
  const later = startRun(run.settings, run.data);
  later.overlay = run.overlay;
  const origin = originOf({ node: scope.frame.template.root, scope }, trail, new Reads(trail, later));
  return { ...outcome, origin: run.overlay ? overridden(origin, outcome.result, run.overlay.overrides) : origin };
}

/** Where a value of a result came from. Origins form a tree of the same shape as the result. */
export interface Origin {
  /** The value of the template that made it. For an object of conditions that chose a branch, the branch. */
  readonly place: Place;
  /** What a reference or a spread gave is `inserted` as a whole; `constant` is a scalar without placeholders. */
  readonly kind: 'constant' | 'text' | 'inserted' | 'overridden' | 'array' | 'object';
  /** The paths of the data that it was made from. */
  readonly reads: () => DataPath[];
  /** For a placeholder that gives just what another template gave: the origin of that. */
  readonly included?: () => Origin | undefined;
  /** For one that passes on an array or an object of a template, or a member of that: the origin of that. */
  readonly referred?: () => Origin | undefined;
  readonly children?: Origin[] | Map<string, Origin>;
}

export function childOf({ children }: Origin, key: string | number): Origin | undefined {
  return isArray(children) ? children[Number(key)] : children?.get(String(key));
}

export function originOf(cell: Source, trail: Trail, allReads: Reads): Origin {
  const source = trail.resolve(cell);
  const { node, scope, member } = source;
  const { place } = node;
  const reads = (): DataPath[] => allReads.of(source);
  if (node.kind === 'placeholder') {
    if (node.role === 'text') return { place, reads, kind: 'text' };
    const included = (): Origin | undefined => {
      const [inner, ...others] = inclusionsOf(node.expression, scope, trail);
      if (!inner || others.length > 0) return undefined;
      return originOf({ node: inner.frame.template.root, scope: inner, member }, trail, allReads);
    };
    let maker: Origin | undefined;
    const referred = (): Origin | undefined => {
      const target = maker ? undefined : referredBy(source, trail);
      return target ? (maker = originOf(target, trail, allReads)) : maker;
    };
    return { place, reads, kind: 'inserted', included, referred };
  }
  if (node.kind === 'constant' || node.kind === 'text') {
    return { place, reads, kind: member === undefined ? node.kind : 'inserted' };
  }
  const members = [...(trail.membersOf(node, scope) ?? [])];
  const children = members.map(([key, inner]) => [String(key), originOf(inner, trail, allReads)] as const);
  if (node.kind === 'array') return { place, reads, kind: 'array', children: children.map(([, child]) => child) };
  return { place, reads, kind: 'object', children: new Map(children) };
}

/** The origin of a value once an override has been laid over it. A key that it adds has the place of its object. */
export function overridden(written: Origin, value: unknown, override: unknown): Origin {
  const { place, kind } = written;
  const given: Origin = { place, kind: 'overridden', reads: () => [] };
  if (!isPlainObject(override) || !isPlainObject(value) || (kind !== 'object' && kind !== 'inserted')) return given;
  if (value === override) return given;
  // What lies behind a reference has not been overridden, so its parts are not followed there.
  const inserted: Origin = { place, kind, reads: written.reads };
  const members = written.children as Map<string, Origin> | undefined;
  const children = new Map<string, Origin>();
  for (const key of Object.keys(value)) {
    const member = members ? (members.get(key) ?? given) : inserted;
    const upper = overrideIn(override, key);
    children.set(key, upper === undefined ? member : overridden(member, value[key], upper));
  }
  return { ...inserted, kind: 'object', children };
}

/** The scopes of the templates whose result an expression has given as it is. */
function inclusionsOf(node: Expression, scope: Scope, trail: Trail): Scope[] {
  if (node.kind === 'ternary') return [node.then, node.otherwise].flatMap((part) => inclusionsOf(part, scope, trail));
  return node.kind === 'call' ? [...trail.scopesOf(node, scope)] : [];
}
