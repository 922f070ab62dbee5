// Draws times as bars on a logarithmic scale.
import { HAND } from './contenders.mjs';

const [WIDTH, LABELS, ROW] = [720, 220, 20];
/** Pixels for each factor of ten. */
const DECADE = 110;

function bar({ label, contender, ratio }, y) {
  const length = 8 + Math.max(0, Math.log10(ratio)) * DECADE;
  const colour = contender.startsWith('deeplate') ? '#0b7285' : contender === HAND ? '#495057' : '#adb5bd';
  return `<text x="${LABELS - 8}" y="${y}" text-anchor="end">${label.replaceAll('`', '')}</text>
<rect x="${LABELS}" y="${y - 12}" width="${length.toFixed(1)}" height="15" fill="${colour}"/>
<text x="${(LABELS + length + 6).toFixed(1)}" y="${y}">${ratio.toFixed(ratio < 10 ? 1 : 0)}×</text>`;
}

/** `panels` are `{ title, bars }`, and a bar is `{ label, contender, ratio }`. */
export function drawChart(panels) {
  let y = ROW;
  const heading = `<text x="12" y="${y}">Time as a multiple of hand-written code, on a logarithmic scale. Shorter is faster.</text>`;
  const shapes = panels.flatMap(({ title, bars }) => [
    `<text x="12" y="${(y += ROW * 1.5)}" font-weight="bold">${title}</text>`,
    ...bars.toSorted((a, b) => a.ratio - b.ratio).map((entry) => bar(entry, (y += ROW))),
  ]);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + ROW}" font-family="sans-serif" font-size="13" fill="#212529">
<rect width="100%" height="100%" fill="#fff"/>
${heading}
${shapes.join('\n')}
</svg>
`;
}
