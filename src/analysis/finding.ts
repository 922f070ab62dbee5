import { locationOf } from '../errors/place.js';
import type { ErrorCode, Span, TemplateLocation } from '../errors/template-error.js';
import type { Mistake, WarningCode } from './mistakes.js';

/** A mistake in a template. It never quotes a value of the data. */
export interface Finding {
  /** An `error` fails whenever its placeholder is evaluated. A `warning` is very likely a slip. */
  readonly severity: 'error' | 'warning';
  /** For an error, the code that rendering would give. */
  readonly code: ErrorCode | WarningCode;
  /** What is wrong, without the place. */
  readonly reason: string;
  /** What to do about it, where that is known. */
  readonly hint: string | undefined;
  /** The keys and indexes, as written in the template, down to the string at fault. */
  readonly location: TemplateLocation;
  /** The part at fault of that string, where there is one. */
  readonly span: Readonly<Span> | undefined;
  /** Whether that string is the last key of `location`, and not the value under it. */
  readonly inKey: boolean;
}

export function findingOf({ severity, code, reason, hint, site, span }: Mistake): Finding {
  const finding = { severity, code, reason, hint, location: locationOf(site.place) };
  if (site.source === undefined) return { ...finding, span: undefined, inKey: false };
  const { start, end } = span ?? site;
  return { ...finding, span: { start, end }, inKey: site.inKey };
}

/** Most callers want only the findings, so `inputs` is worked out when it is first read. */
export function analysisOf<Found, Inputs>(
  findings: Found[],
  inputsOf: () => Inputs,
): { findings: Found[]; readonly inputs: Inputs } {
  let inputs: Inputs | undefined;
  return {
    findings,
    get inputs() {
      return (inputs ??= inputsOf());
    },
  };
}
