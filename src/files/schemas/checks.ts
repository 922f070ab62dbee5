// @lazy schemas
// Holds the data and the results of a project to its schemas.
import { describePath } from '../../errors/place.js';
import { TemplateError } from '../../errors/template-error.js';
import { itemsOf } from '../../formats/layout/edition.js';
import { Trail } from '../../render/trace/trail.js';
import { inTurn, type CompiledDocument } from '../../formats/template/compile.js';
import type { Language } from '../../formats/template/language.js';
import { asOne, Problem, refuse } from '../../formats/problem.js';
import { childOf, type Traced } from '../../render/trace/trace.js';
import type { Keys, Misfit } from '../../schemas/schema.js';
import type { Schemas } from '../../schemas/schemas.js';
import { isStandardSchema, misfitsOfIssues, type Outcome, type StandardSchema } from '../../schemas/standard.js';
import { judge, TooHard, type Verdict } from '../../schemas/validate.js';
import { replay, type Sequence } from '../../runtime/chance.js';
import { isPromise } from '../../runtime/values/kinds.js';
import { toPlain } from '../../syntax/marked.js';
import { isArray, isPlainObject, setOwn, type PlainObject } from '../../syntax/plain.js';
import { plainResult } from '../api/plain-result.js';
import type { Gathered } from '../data/load.js';
import type { Template } from '../template/load.js';
import type { Shelf } from '../includes/shelf.js';
import { problemInData, ResultBlamer, withoutRepeats, type Blame, type RecordPlace } from './blame.js';
import { jsonOf } from './json.js';
import { readingSchemas, readSchemas, type SchemaOptions, type SchemaSource } from './read.js';

/** What the checks need to know of a project. */
interface Project {
  readonly shelf: Shelf | undefined;
  readonly options: SchemaOptions;
  readonly language: Language;
  readonly folder: string | undefined;
  readonly gathered: Gathered;
}

/** What one template has given, as it is to be written. */
export interface Rendered {
  readonly template: Template;
  readonly values: readonly unknown[];
  /** Where the seeded sequence stood before. */
  readonly draws: Sequence | undefined;
  readonly isYaml: boolean;
}

/** How a command has rendered. */
interface Manner {
  readonly mayWait: boolean;
  readonly splits: boolean;
}

const FITS: Verdict = { misfits: [], warnings: [] };

export type { Checks };

/** Reads the schemas of a project. */
export function checksOf(project: Project, warn: (problem: Problem) => void): Checks {
  return new Checks(project, warn);
}

class Checks {
  readonly ofData: Schemas | StandardSchema | undefined;
  readonly ofResults: Schemas | StandardSchema | undefined;
  /** The real paths of the files that the references of schemas have led to. */
  readonly referred = new Set<string>();
  /** The warnings that have been given, so that a stream of records gives each once. */
  private readonly warned = new Set<string>();

  constructor(
    private readonly project: Project,
    private readonly warn: (problem: Problem) => void,
  ) {
    const options = { ...project.options, onReferred: (file: string) => this.referred.add(file) };
    const read = (given: readonly SchemaSource[] = []): Schemas | StandardSchema | undefined => {
      const [first] = given;
      return first === undefined || isStandardSchema(first) ? first : readSchemas(given, options, warn);
    };
    this.ofData = read(project.options.schemas);
    this.ofResults = read(project.options.outputSchemas);
  }

  dataProblems(data: unknown, record?: RecordPlace): Problem[] {
    return this.placedInData(this.verdictOn(data ?? {}, this.ofData).misfits, data, record);
  }

  /** The misfits of a sample of the data, which may lack what a later layer is to give. */
  sampleProblems(): Problem[] {
    const { data } = this.project.gathered;
    const { misfits } = data === undefined ? FITS : this.verdictOn(data, this.ofData);
    return this.placedInData(
      misfits.filter(({ kind, inKey }) => kind !== 'missing' || inKey),
      data,
    );
  }

  /**
   * Throws the misfits of what a command has rendered. To trace is slow, so only a template with something to report is
   * traced, in a second render.
   */
  async assertResultsFit(all: readonly Rendered[], data: unknown, manner: Manner): Promise<void> {
    const blames: Blame[][] = [];
    for (const rendered of all) {
      const { template, values, isYaml } = rendered;
      if (this.passesOver(template)) continue;
      const verdicts = values.map((value) => this.verdictOn(value, this.ofResults, isYaml));
      const misfit = verdicts.find(({ misfits }) => misfits.length > 0)?.misfits[0];
      const warnings = verdicts.flatMap((verdict) => verdict.warnings);
      const isNews = warnings.length > 0 && this.isFirst(template.source.name, warnings);
      if (!misfit && !isNews) continue;
      const placed = (await this.tracesOf(rendered, data, manner)).flatMap((traced) =>
        this.placedInResult(this.verdictOn(traced.result, this.ofResults, isYaml), traced, data),
      );
      // Without a seed, or by a user's function, the second render may fit.
      if (!misfit || placed.length > 0) blames.push(placed);
      else blames.push([{ problem: new Problem(misfit.reason, { source: template.source }), within: [] }]);
    }
    refuse(withoutRepeats(blames.flat()));
  }

  /** The result of each document, for a program. Its functions must not be called twice, so this traces at once. */
  render(templates: readonly Template[]): unknown[] {
    const { value } = this.steps(templates, false).next();
    return value as unknown[];
  }

  async renderLater(templates: readonly Template[]): Promise<unknown[]> {
    const steps = this.steps(templates, true);
    let step = steps.next();
    while (!step.done) step = steps.next(await step.value);
    return step.value;
  }

  /** With `mayWait`, it yields each promise, and is given back its value. */
  private *steps(templates: readonly Template[], mayWait: boolean): Generator<unknown, unknown[]> {
    const { ofData, ofResults } = this;
    let { data } = this.project.gathered;
    if (ofData && mayWait) data = yield settledData(data, this.project.options.limits.depth);
    if (!isStandardSchema(ofData)) refuse(this.dataProblems(data));
    else {
      const given = toPlain(data ?? {});
      const outcome = yield* outcomeOf(ofData, given, mayWait);
      if (outcome.issues) throw asOne(this.placedInData(misfitsOfIssues(outcome.issues, given), data));
      data = outcome.value;
    }

    const results: unknown[] = [];
    const errors: Problem[] = [];
    const blames: Blame[][] = [];
    for (const template of templates) {
      for (const document of template.compiled) {
        if (!ofResults || this.passesOver(template)) {
          results.push(mayWait ? yield document.renderLater(data, errors) : document.render(data, errors));
          continue;
        }
        const traced = (mayWait ? yield document.traceLater(data) : document.trace(data)) as Traced;
        const { value, verdict } = yield* this.accepted(traced.result, mayWait);
        results.push(value);
        for (const error of traced.errors ?? []) errors.push(document.problem(error, data));
        const misfits = verdict.misfits.filter((misfit) => !isSpoilt(misfit, traced));
        blames.push(this.placedInResult({ ...verdict, misfits }, traced, data));
      }
    }
    refuse([...errors, ...withoutRepeats(blames.flat())]);
    return results;
  }

  private *accepted(result: unknown, mayWait: boolean): Generator<unknown, { value?: unknown; verdict: Verdict }> {
    const { ofResults } = this;
    if (result === undefined) return { verdict: FITS };
    if (!isStandardSchema(ofResults)) return { value: result, verdict: this.verdictOn(result, ofResults) };
    const given = plainResult(result);
    const outcome = yield* outcomeOf(ofResults, given, mayWait);
    if (!outcome.issues) return { value: outcome.value, verdict: FITS };
    return { verdict: { misfits: misfitsOfIssues(outcome.issues, given), warnings: [] } };
  }

  /** `isYaml` says that the value is to be written as YAML, where its unquoted text stays unquoted. */
  private verdictOn(value: unknown, schemas: Schemas | StandardSchema | undefined, isYaml = false): Verdict {
    if (!schemas || isStandardSchema(schemas)) return FITS;
    const { limits } = this.project.options;
    const read = (asOldYaml: boolean): Verdict & { isAmbiguous: boolean } => {
      const json = jsonOf(value, limits, asOldYaml);
      const { misfits, warnings } = judgeWithinLimits(schemas, json.value, json.size);
      const isReal = ({ keys, inKey }: Misfit): boolean => !json.isUnknown(inKey ? keys.slice(0, -1) : keys);
      return { misfits: misfits.filter(isReal), warnings, isAmbiguous: json.isAmbiguous };
    };
    // A cluster reads YAML 1.1. Of any other reader we do not know, so a value may fit in either way.
    if (!schemas.cluster.isEmpty) return read(isYaml);
    const verdict = read(false);
    if (!isYaml || !verdict.isAmbiguous || verdict.misfits.length === 0) return verdict;
    const others = new Set(read(true).misfits.map(({ keys }) => JSON.stringify(keys)));
    return { ...verdict, misfits: verdict.misfits.filter(({ keys }) => others.has(JSON.stringify(keys))) };
  }

  private placedInData(misfits: readonly Misfit[], data: unknown, record?: RecordPlace): Problem[] {
    return misfits.flatMap((misfit) => problemInData(misfit, data, this.project.gathered, record));
  }

  /** Gives the warnings, and returns the misfits. */
  private placedInResult({ misfits, warnings }: Verdict, { result, origin }: Traced, data: unknown): Blame[] {
    if (misfits.length + warnings.length === 0) return [];
    const blamer = new ResultBlamer(data, this.project.gathered, this.project.shelf);
    for (const warning of withoutRepeats(warnings.map((misfit) => blamer.blame(misfit, result, origin)))) {
      const { source, span } = warning.details;
      if (this.isFirst(source!.name, span!.start)) this.warn(warning);
    }
    return misfits.map((misfit) => blamer.blame(misfit, result, origin));
  }

  /** A folder may hold notes and scripts beside the templates that the schema is about. */
  passesOver({ format, source }: Template): boolean {
    if (format !== 'text' || this.project.folder === undefined) return false;
    if (this.isFirst(source.name)) this.warn(new Problem('Not checked, as it is plain text', { source }));
    return true;
  }

  private isFirst(...about: unknown[]): boolean {
    const { size } = this.warned;
    return this.warned.add(JSON.stringify(about)).size > size;
  }

  private async tracesOf({ template, draws }: Rendered, data: unknown, { mayWait, splits }: Manner): Promise<Traced[]> {
    const trail = new Trail(this.project.options.limits);
    const trace = (document: CompiledDocument): Promise<Traced> =>
      mayWait ? document.traceLater(data, trail) : Promise.resolve(document.trace(data, trail));
    const traces = await replay(this.project.language.settings, draws, () => inTurn(template.compiled, trace)).catch(
      (thrown: unknown) => {
        if (thrown instanceof Problem) return [];
        throw thrown;
      },
    );
    return traces.flatMap((traced) => (traced.result === undefined ? [] : splits ? itemsOf(traced) : traced));
  }
}

/** Whether a misfit may only follow from an error: it is about a value in which something has failed. */
function isSpoilt({ keys }: Misfit, { origin, spoilt }: Traced): boolean {
  for (const key of keys) {
    const child = childOf(origin, key);
    if (!child) break;
    origin = child;
  }
  return spoilt?.has(origin.place) === true;
}

function judgeWithinLimits(schemas: Schemas, value: unknown, size: number): Verdict {
  try {
    return readingSchemas(() => judge(schemas, value, size));
  } catch (thrown) {
    throw thrown instanceof TooHard ? new Problem(thrown.message) : thrown;
  }
}

function* outcomeOf(schema: StandardSchema, value: unknown, mayWait: boolean): Generator<unknown, Outcome> {
  const outcome = schema['~standard'].validate(value);
  if (!isPromise(outcome)) return outcome;
  if (mayWait) return (yield outcome) as Outcome;
  outcome.catch(() => {});
  throw new TypeError('The schema gives a promise. Use renderFileAsync, which waits for it.');
}

/** The data with the values of its promises, as a schema must see all of it. What has none is not copied. */
async function settledData(data: unknown, depth: number): Promise<unknown> {
  const settle = async (given: unknown, keys: Keys): Promise<{ value: unknown; problems: Problem[] }> => {
    let value = given;
    try {
      if (isPromise(given)) value = await given;
    } catch (cause) {
      return { value, problems: [rejectionAt(keys, cause)] };
    }
    if (keys.length > depth || (!isArray(value) && !isPlainObject(value))) return { value, problems: [] };
    const entries = Object.entries(value);
    const members = await Promise.all(
      entries.map(([key, member]) => settle(member, [...keys, isArray(value) ? Number(key) : key])),
    );
    const problems = members.flatMap((member) => member.problems);
    if (entries.every(([, member], index) => Object.is(member, members[index]!.value))) return { value, problems };
    const copy = (isArray(value) ? [] : {}) as PlainObject;
    entries.forEach(([key], index) => setOwn(copy, key, members[index]!.value));
    return { value: copy, problems };
  };
  const { value, problems } = await settle(data, []);
  refuse(problems);
  return value;
}

function rejectionAt(keys: Keys, cause: unknown): Problem {
  const path = describePath(keys);
  const reason = 'A promise in the data was rejected';
  const message = `${reason} at ${path || 'the root'}`;
  return new Problem(message, { error: new TemplateError('CALL', message, { reason, path, cause }) });
}
