// deeplate/analysis: finds the mistakes of a template without rendering it.
import { examine } from './analysis/examine.js';
import { analysisOf, findingOf, type Finding } from './analysis/finding.js';
import { mistakeOf } from './analysis/mistakes.js';
import { takeNotes } from './analysis/pass.js';
import { checkResultsByOption, contractOfOption } from './analysis/schemas/given.js';
import type { InputSchema } from './analysis/schemas/input-schema.js';
import { inputSchemaOf } from './analysis/schemas/inputs.js';
import type { TemplateLocation } from './errors/template-error.js';
import { Program } from './render/program.js';
import { resolveOptions } from './render/settings.js';
import type { Options } from './runtime/options.js';
import { addToGroup, isObject, isPlainObject } from './syntax/plain.js';

export type { Finding } from './analysis/finding.js';
export type { WarningCode } from './analysis/mistakes.js';
export type { InputSchema } from './analysis/schemas/input-schema.js';

/** The options of `render`, and what is known of the data. */
export interface AnalysisOptions extends Options {
  /** A sample of the data. A name that it lacks is an optional input, unless that is close to one that it has. */
  data?: unknown;
  /** A JSON Schema of the data, or a list of them. It tells which names exist, and their kinds. */
  schema?: object | boolean | undefined;
  /** The same of the result, or the definitions of Kubernetes. Literal keys and known kinds must fit in every branch. */
  outputSchema?: object | boolean | undefined;
}

/** What can be known of a template without rendering it. */
export interface Analysis {
  /** In the order of the template. */
  readonly findings: Finding[];
  /** A JSON Schema of the data that the template reads. */
  readonly inputs: InputSchema;
}

/**
 * Looks at every branch of a template. It renders nothing, calls none of your functions, and does not throw for a bad template.
 * @throws {TypeError} If an option is wrong.
 * @example
 * const { findings } = analyze({ '?<< tls.enabeld >>': { port: 443 } }, { data: { tls: { enabled: true } } });
 */
export function analyze(template: unknown, options?: AnalysisOptions): Analysis {
  const { data, schema, outputSchema, ...rest } = options ?? {};
  const program = new Program(template, resolveOptions(isPlainObject(options) ? rest : options));
  const contract = schema === undefined ? undefined : contractOfOption(schema);
  const notes = takeNotes([program], { samples: [data], contract });
  const result = { value: notes.results[0]!, parsed: program };
  const misfits = outputSchema === undefined ? [] : checkResultsByOption([result], outputSchema);
  const findings = [...program.syntaxErrors.map(mistakeOf), ...examine(notes), ...misfits].map(findingOf);
  return analysisOf(inOrderOf(template, findings, 0), () => inputSchemaOf(notes));
}

/** Sorts findings whose first `depth` keys lead to `value`. */
function inOrderOf(value: unknown, findings: Finding[], depth: number): Finding[] {
  if (findings.length < 2) return findings;
  const byKey = new Map<TemplateLocation[number] | undefined, Finding[]>();
  for (const finding of findings) addToGroup(byKey, finding.location[depth]?.toString(), finding);
  const startOf = ({ inKey, span }: Finding): number => (inKey ? Number.MIN_SAFE_INTEGER : 0) + (span?.start ?? 0);
  const own = byKey.get(undefined)?.sort((one, other) => startOf(one) - startOf(other)) ?? [];
  const members = isObject(value) ? Object.getOwnPropertyDescriptors(value) : {};
  const keys = new Set([...Object.keys(members), ...byKey.keys()].filter((key) => key !== undefined));
  return [...own, ...[...keys].flatMap((key) => inOrderOf(members[key]?.value, byKey.get(key) ?? [], depth + 1))];
}
