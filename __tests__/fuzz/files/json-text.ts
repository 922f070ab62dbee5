import { oneOf, type Random } from '../mutate.js';
import { Shaper, type Shape } from './shape.js';

/** A JSON template with comments, trailing commas, escapes and uneven spacing. */
export function randomJson(random: Random, fills: boolean): string {
  const unit = oneOf(['  ', '    ', '\t'], random);
  let comments = 0;

  function space(usual: string, indent: string): string {
    if (random(5)) return usual;
    const comment = `c${comments++}`;
    const odd = [
      ' ',
      `\n\n${indent}`,
      ` // ${comment}\n${indent}`,
      `\n${indent}// ${comment}\n\n`,
      `/* ${comment},\n] */`,
    ];
    return oneOf(odd, random) + usual;
  }

  function string(text: string): string {
    return random(4) ? JSON.stringify(text) : JSON.stringify(text).replace(/[éx]/, (mark) => escape(mark));
  }

  function write(shape: Shape, indent: string): string {
    if (shape.kind !== 'list' && shape.kind !== 'map') return shape.kind === 'text' ? string(shape.text) : shape.text;
    const inner = indent + unit;
    const [open, close] = shape.kind === 'list' ? '[]' : '{}';
    const entries =
      shape.kind === 'list'
        ? shape.items.map((item) => write(item, inner))
        : shape.entries.map(
            ([key, value]) => `${string(key)}${space('', inner)}:${space(' ', inner)}${write(value, inner)}`,
          );
    const [before, last] = random(2) ? [`\n${inner}`, `\n${indent}`] : [oneOf(['', ' '], random), ''];
    const listed = entries.map((entry) => space(before, inner) + entry + space('', inner)).join(',');
    return open + listed + (listed && !random(5) ? ',' : '') + space(last, indent) + close;
  }

  return space('', '') + write(new Shaper(random, fills).value(4), '') + space(random(4) ? '\n' : '', '');
}

function escape(mark: string): string {
  return `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
