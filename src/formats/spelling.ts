import { compile, TemplateError, type Options } from '../index.js';
import type { Format } from './format.js';
import { jsonSpelling } from './json/write.js';
import type { Document } from './reading.js';
import { getOwn, mapChildren, Spelled } from './values.js';

type Render = (data: unknown) => unknown;

/** The document as the library should see it: with a number or a string for each `Spelled`. */
export function plainValueOf({ value, spellings }: Document): unknown {
  const plain = (node: unknown): unknown => (node instanceof Spelled ? node.value : mapChildren(node, plain));
  return spellings.length > 0 ? plain(value) : value;
}

/**
 * A template's `0644`, `no` or `1.0` must come out as written, yet be an ordinary value to expressions that refer to
 * it. So `render` works on plain values, and a second render, with each `Spelled` in place, shows where they land.
 */
export function keepSpellings(render: Render, document: Document, options: Options, format: Format): Render {
  const shown = new Set(
    document.spellings.filter((spelled) => format === 'yaml' || format === 'text' || jsonSpelling(spelled)),
  );
  if (shown.size === 0) return render;
  let renderGuide: Render | undefined;

  function guideFor(data: unknown): unknown {
    try {
      return (renderGuide ??= compile(document.value, options))(data);
    } catch (thrown) {
      if (!(thrown instanceof TemplateError)) throw thrown;
      // An expression computes with a spelled value. Outside loops and conditions, the template is a guide too.
      return document.value;
    }
  }

  /** The guide never changes a value: a spelling is taken only where the result has the value that it spells. */
  function respell(result: unknown, guide: unknown): unknown {
    if (guide instanceof Spelled) return shown.has(guide) && Object.is(guide.value, result) ? guide : result;
    if (typeof guide !== 'object' || guide === null) return result;
    return mapChildren(result, (child, key) => respell(child, getOwn(guide, key)));
  }

  return (data) => respell(render(data), guideFor(data));
}
