// The filter `render`. Its value becomes a template of its own, which shares the data, the options and the budget.
import { checkDepth, Fault } from '../errors/fault.js';
import { detailsOf, type DataRoot } from '../errors/locate.js';
import { TemplateError } from '../errors/template-error.js';
import { charge } from '../runtime/budget.js';
import { defineFilter, type FilterSite } from '../runtime/built-in.js';
import { spotInData } from '../runtime/placeholders/report.js';
import { slotsFor } from '../runtime/references/slots.js';
import type { Run } from '../runtime/run.js';
import { createScope, scopeOf, type Scope } from '../runtime/scope.js';
import { deeplySettled, once } from '../runtime/waiter.js';
import { COST } from '../syntax/costs.js';
import { subjectOf, type Expression } from '../syntax/expressions.js';
import type { NodePlace, Template } from '../syntax/nodes.js';
import { linkReferences } from '../syntax/reach.js';
import { parseTemplate } from '../syntax/template-parser.js';
import { namesGivenTo } from './arguments.js';

/** Where in the data the value of an expression stands, if that is plain to see: at a path, or in the item of a loop. */
function keysInData(node: Expression, scope: Scope): string[] | undefined {
  if (node.kind === 'logical' || node.kind === 'optional')
    return subjectOf(node) && keysInData(subjectOf(node)!, scope);
  if (node.kind !== 'path' || !node.fixed || scope.frame.template.isData) return undefined;
  const keys = node.keys as string[];
  if (node.root === 'bare' || node.root === 'data') return keys;
  const turn = node.root === 'variable' && node.position === 0 ? scopeOf(scope, node.frame) : undefined;
  const list = turn?.frame.header && keysInData(turn.frame.header.expression, turn);
  return list && [...list, String(turn.key), ...keys.slice(1)];
}

/** The same keys without the template's objects, which a sibling path of the value must not find. */
function detached({ parent, key }: NodePlace): NodePlace {
  return { parent: parent && detached(parent), key, object: undefined };
}

function parse(run: Run, source: unknown, parameters: string[], place: NodePlace): [Template?, TemplateError?] {
  const { settings } = run;
  const errors: TemplateError[] = [];
  try {
    // It goes on after a syntax error, so that all of its work can be charged.
    const template = parseTemplate(source, settings, (other) => other, { place, parameters, errors });
    linkReferences(template, settings);
    template.isData = true;
    template.remembersAll ||= settings.recursive;
    template.unpredictable ||= settings.recursive;
    return [template, errors[0]];
  } catch (thrown) {
    if (!(thrown instanceof TemplateError)) throw thrown;
    return [undefined, thrown];
  }
}

function costOfParsing({ size, scanned }: Template): number {
  return COST.parsedValue + size + Math.floor(scanned * COST.scannedCharacter);
}

/** The parser's own message would quote the data. */
function invalid(error: TemplateError): Fault {
  const { site, limit } = detailsOf(error)!;
  const reason = error.code === 'LIMIT' ? error.reason : 'The value that render is given is not a valid template';
  return new Fault(error.code, reason, { limit, hint: error.hint, inData: spotInData(site, error.span) });
}

/** A computed value, such as a file's text, stands nowhere in the data. Its line is all that can be told. */
function withoutPlaceInData({ details }: Fault, source: unknown): void {
  const { keys, span } = details.inData ?? {};
  details.inData = undefined;
  if (keys?.length !== 0 || !span || typeof source !== 'string' || !source.includes('\n')) return;
  const line = source.slice(0, span.start).split('\n').length;
  details.hint = `It is in line ${line} of the text that render is given. ${details.hint ?? ''}`.trim();
}

function renderValue(run: Run, source: unknown, site: FilterSite, names: unknown): unknown {
  const { parameters, values } = namesGivenTo('render', run, names);
  const { node, at, scope } = site;
  const keys = keysInData(node.input, scope);
  const { expanding } = run.references;
  try {
    checkDepth(expanding.push(site), run.settings.limits);
    const place: NodePlace & DataRoot = { ...detached(at.place), document: keys ?? [], reader: at };
    const [template, error] = once(run, () => parse(run, source, parameters, place));
    if (template) charge(run, costOfParsing(template), template.frame.cost.characters);
    if (error) throw invalid(error);
    const { root, frame } = template!;
    const inner = once(run, () => createScope(undefined, frame, slotsFor(frame, run), values));
    run.tracer?.entered(node, scope, inner);
    return run.walk(root, inner, run);
  } catch (thrown) {
    if (!keys && thrown instanceof Fault) withoutPlaceInData(thrown, source);
    throw thrown;
  } finally {
    expanding.pop();
  }
}

export const RENDER = defineFilter(
  'render(names?: object) -> any [renders]',
  'With its placeholders filled; only for trusted values',
  deeplySettled,
  (run, source, site, names) => renderValue(run, source, site as FilterSite, names),
);
