// What the checks report, and the list that they report it to.
import type { Fault } from '../errors/fault.js';
import { detailsOf, type Site } from '../errors/locate.js';
import type { ErrorCode, Span, TemplateError } from '../errors/template-error.js';

/**
 * What is very likely a slip:
 * - `MISSPELT`: a name that nothing supplies, close to one that is there.
 * - `NEVER_THERE`: a path that no data can supply, where it may be missing.
 * - `WRONG_KIND`: a value that does not fit its use, as the sample has it.
 * - `WOULD_FAIL`: a part of a placeholder that fails whenever it is reached.
 * - `STRINGIFIED`: an array or an object that is a whole string, without `&`.
 * - `NULL_IN_TEXT`: a `null` that is written into text.
 * - `UNUSED_NAME`: a local name that nothing reads.
 * - `UNREAD_KEY`: a key of a data file that nothing reads.
 * - `UNKNOWN_KIND`: a resource of Kubernetes that no schema describes.
 * - `UNKNOWN_METHOD`: a method that is nearly a built-in one.
 * - `MARK_AS_TEXT`: a mark such as `?` or `...` that is text where it stands.
 * - `FOREIGN_HABIT`: what another language would read otherwise.
 * - `CONDITION`: a condition that does not decide what it seems to.
 * - `OWN_LIST`: an item that filters the list that it stands in.
 * - `YAML_VERSION`: data such as `no` or `0644`, which YAML 1.1 reads otherwise.
 */
export type WarningCode = (typeof WARNING_CODES)[number];

export const WARNING_CODES = [
  'MISSPELT',
  'NEVER_THERE',
  'WRONG_KIND',
  'WOULD_FAIL',
  'STRINGIFIED',
  'NULL_IN_TEXT',
  'UNUSED_NAME',
  'UNREAD_KEY',
  'UNKNOWN_KIND',
  'UNKNOWN_METHOD',
  'MARK_AS_TEXT',
  'FOREIGN_HABIT',
  'CONDITION',
  'OWN_LIST',
  'YAML_VERSION',
] as const;

export interface Description {
  readonly reason: string;
  readonly hint: string | undefined;
  readonly site: Site;
  /** The part at fault of the site's string. Without it, that is the whole placeholder. */
  readonly span?: Span | undefined;
  /** What to write in place of the span. */
  readonly replacement?: string | undefined;
}

export type Mistake = Description &
  (
    | { readonly severity: 'error'; readonly code: ErrorCode }
    | { readonly severity: 'warning'; readonly code: WarningCode }
  );

export function mistakeOf(error: TemplateError): Mistake {
  const { code, reason, hint, span } = error;
  return { severity: 'error', code, reason, hint, span, site: detailsOf(error)!.site };
}

/** Keeps one mistake for each part of a template, however often the pass has come by it. */
export class Mistakes {
  private readonly byPart = new Map<object, Mistake>();
  private readonly explained = new Set<object>();

  /** `isLenient` under `error: false`. */
  constructor(private readonly isLenient = false) {}

  /** `part` is the expression or the node at fault. */
  error(part: object, code: ErrorCode, description: Description): void {
    if (this.byPart.get(part)?.severity !== 'error') this.byPart.set(part, { ...description, severity: 'error', code });
  }

  warn(part: object, code: WarningCode, description: Description): void {
    if (!this.has(part)) this.byPart.set(part, { ...description, severity: 'warning', code });
  }

  /** A fault that comes whenever its part is reached. It is an error only if the placeholder is sure to reach that. */
  failure(part: object, { code, message: reason, details }: Fault, site: Site, isSure: boolean): void {
    const description = { reason, hint: details.hint, site, span: details.span };
    if (isSure) this.error(part, code, description);
    else this.warn(part, 'WOULD_FAIL', description);
  }

  /** Has another mistake stand for any that a part has. */
  explain(part: object): void {
    this.explained.add(part);
  }

  has(part: object): boolean {
    return this.byPart.has(part);
  }

  /** A placeholder fails with the error that it meets first, and that is the one that ends first. */
  list(): Mistake[] {
    const endOf = ({ span }: Mistake): number => span?.end ?? Infinity;
    const errors = new Map<Site, Mistake>();
    const warnings: Mistake[] = [];
    for (const [part, mistake] of this.byPart) {
      if (mistake.severity === 'warning' && this.explained.has(part)) continue;
      const rival = errors.get(mistake.site);
      if (mistake.severity === 'warning') warnings.push(mistake);
      else if (!rival || endOf(mistake) < endOf(rival)) errors.set(mistake.site, mistake);
    }
    // Beside an error, or in what may be another tool's placeholder, only a misspelt name is surely a mistake.
    const isExplained = (site: Site): boolean =>
      errors.has(site) || (this.isLenient && 'mayBeForeign' in site && site.mayBeForeign === true);
    return [...errors.values(), ...warnings.filter(({ site, code }) => code === 'MISSPELT' || !isExplained(site))];
  }
}
