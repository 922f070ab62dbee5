// @lazy schemas
// What the schemas of a project add to its analysis.
import type { Contract } from '../../analysis/input.js';
import type { Mistake } from '../../analysis/mistakes.js';
import type { Notes } from '../../analysis/notes.js';
import { contractOfData } from '../../analysis/schemas/given.js';
import { checkResults, type Result } from '../../analysis/schemas/results.js';
import { contractOf } from '../../analysis/schemas/contract.js';
import type { Problem } from '../../formats/problem.js';
import { asFinding } from '../../formats/template/findings.js';
import { ANYTHING } from '../../schemas/schema.js';
import { isStandardSchema } from '../../schemas/standard.js';
import { Tagged } from '../../syntax/marked.js';
import { ENVIRONMENT_KEY } from '../data/environment.js';
import type { Project } from '../project.js';
import type { Template } from '../template/load.js';
import { jsonOf } from './json.js';
import { readingSchemas } from './read.js';

/** What the data may be. The schema need not foresee what the environment brings. */
export function contractOfProject({ checks, gathered, options }: Project): Contract | undefined {
  const contract = checks?.ofData && contractOfData(checks.ofData);
  if (!contract || !gathered.provenance.layers.some(({ kind }) => kind === 'environment')) return contract;
  const isUnforeseen = (key: unknown): boolean => options.syntax === 'shell' || key === ENVIRONMENT_KEY;
  return {
    ...contract,
    member: (key) => contract.member(key) ?? (isUnforeseen(key) ? contractOf(ANYTHING) : undefined),
  };
}

/** A program's own objects are left alone, as they may have getters. */
export function misfitsOfData({ checks, gathered }: Project): Problem[] {
  if (gathered.provenance.layers.some(({ kind, source, value }) => kind === 'data' && !source && value !== undefined))
    return [];
  return checks!.sampleProblems().map((problem) => asFinding(problem, { severity: 'error', code: 'SCHEMA' }));
}

/** `notes` must have begun with the documents of `templates`. */
export function misfitsOfResults(
  project: Project,
  templates: readonly Template[],
  notes: Notes,
  splits?: boolean,
): Mistake[] {
  const { checks, options } = project;
  const schemas = checks?.ofResults;
  if (!schemas || isStandardSchema(schemas)) return [];
  // As in a render, a cluster reads YAML 1.1, and any other reader may read either version.
  const yamlVersions = schemas.cluster.isEmpty ? [false, true] : [true];
  const documents = templates.flatMap((template) => template.compiled.map(({ program }) => ({ template, program })));
  const results = documents.flatMap(({ template, program }, index): Result | [] => {
    if (checks.passesOver(template)) return [];
    const versions = template.format === 'yaml' ? yamlVersions : [false];
    const readingsOf = (literal: unknown): unknown[] =>
      literal instanceof Tagged ? [] : versions.map((isOld) => jsonOf(literal, options.limits, isOld).value);
    return { value: notes.results[index]!, parsed: program, splits, readingsOf };
  });
  return readingSchemas(() => checkResults(results, schemas));
}
