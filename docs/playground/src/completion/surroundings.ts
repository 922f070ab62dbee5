// What stands around the cursor in the template: the loops and the local names that it sees.
import type { Span } from '../../../../src/errors/template-error.js';
import type { Document, Outline } from '../../../../src/formats/reading.js';
import { DEFINITION } from '../../../../src/syntax/locals.js';
import { Decorated } from '../../../../src/syntax/marked.js';
import { parametersIn } from '../../../../src/syntax/names.js';
import { isArray, isPlainObject, type PlainObject } from '../../../../src/syntax/plain.js';
import type { Pair } from '../../../../src/syntax/scanner.js';
import { LOOP_NAMES } from '../../../../src/syntax/template-parser.js';

export type Layer =
  /** `header` is what stands between the delimiters. */
  | { kind: 'loop'; header: string; names: string[] }
  /** `isMerged` says that its entries go into the object around it, as those of a branch do. */
  | { kind: 'object'; object: PlainObject; isMerged: boolean }
  | { kind: 'function'; names: string[] };

export interface Local {
  name: string;
  parameters: string[] | undefined;
}

/** What is between the delimiters, if the text is one placeholder behind this sigil. */
function contentOf(text: unknown, sigil: string, pairs: readonly Pair[]): string | undefined {
  if (typeof text !== 'string') return undefined;
  const pair = pairs.find(([open, close]) => text.startsWith(sigil + open) && text.endsWith(close));
  return pair && text.slice(sigil.length + pair[0].length, -pair[1].length);
}

export function localOf(key: string, pairs: readonly Pair[]): Local | undefined {
  const [, name, list] = DEFINITION.exec(contentOf(key, '', pairs)?.trim() ?? '') ?? [];
  return name ? { name, parameters: list === undefined ? undefined : parametersIn(list) } : undefined;
}

function loopOf(text: unknown, pairs: readonly Pair[]): Layer[] {
  const header = contentOf(text, '@', pairs) ?? contentOf(text, '...@', pairs);
  if (header === undefined) return [];
  return [{ kind: 'loop', header, names: LOOP_NAMES.exec(header)?.slice(1).filter(Boolean) ?? ['current'] }];
}

export function undecorated(value: unknown): unknown {
  return value instanceof Decorated ? undecorated(value.template) : value;
}

/** The layers around an offset, outermost first; `undefined` if it is not in this document. */
export function layersAt(document: Document, offset: number, pairs: readonly Pair[]): Layer[] | undefined {
  const holds = (span?: Span): boolean => span !== undefined && span.start <= offset && offset <= span.end;

  function search(template: unknown, outline: Outline, isMerged = false): Layer[] | undefined {
    const value = undecorated(template);
    const { children } = outline;
    if (isArray(value) && isArray(children)) return inList(value, children);
    if (isPlainObject(value) && children instanceof Map) {
      const inner = inObject(value, children);
      return inner && [{ kind: 'object', object: value, isMerged }, ...inner];
    }
    return holds(outline) ? [] : undefined;
  }

  function inList(items: unknown[], outlines: Outline[]): Layer[] | undefined {
    for (const [index, item] of items.entries()) {
      const inner = search(item, outlines[index]!);
      if (inner) return [...items.slice(0, index).flatMap((header) => loopOf(header, pairs)), ...inner];
    }
    return undefined;
  }

  function inObject(object: PlainObject, outlines: Map<string, Outline>): Layer[] | undefined {
    for (const [key, outline] of outlines) {
      if (holds(outline.key)) return [];
      const loop = loopOf(key, pairs);
      const inner = search(object[key], outline, loop.length > 0 || contentOf(key, '?', pairs) !== undefined);
      if (!inner) continue;
      const names = localOf(key, pairs)?.parameters;
      return [...(names ? [{ kind: 'function' as const, names }] : loop), ...inner];
    }
    return undefined;
  }

  return document.outline && search(document.value, document.outline);
}
