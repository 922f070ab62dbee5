// Draws times as bars on a logarithmic scale.

const [WIDTH, LABELS, ROW] = [760, 270, 20];
/** Pixels for each factor of ten. */
const DECADE = 100;

function bar([name, ratio], y) {
  const length = 8 + Math.max(0, Math.log10(ratio)) * DECADE;
  const colour = name.startsWith('deeplate') ? '#0b7285' : name === 'hand-written' ? '#495057' : '#adb5bd';
  return `<text x="${LABELS - 8}" y="${y}" text-anchor="end">${name}</text>
<rect x="${LABELS}" y="${y - 12}" width="${length.toFixed(1)}" height="15" fill="${colour}"/>
<text x="${(LABELS + length + 6).toFixed(1)}" y="${y}">${ratio.toFixed(ratio < 10 ? 1 : 0)}×</text>`;
}

/** `panels` are `{ title, times }`, each with a hand-written contender. */
export function drawChart(panels) {
  let y = 0;
  const shapes = panels.flatMap(({ title, times }) => {
    const ratios = Object.entries(times).map(([name, time]) => [name, time / times['hand-written']]);
    return [
      `<text x="12" y="${(y += ROW * 1.5)}" font-weight="bold">${title}: time as a multiple of hand-written code (log scale)</text>`,
      ...ratios.sort((a, b) => a[1] - b[1]).map((entry) => bar(entry, (y += ROW))),
    ];
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + ROW}" font-family="sans-serif" font-size="13" fill="#212529">
<rect width="100%" height="100%" fill="#fff"/>
${shapes.join('\n')}
</svg>
`;
}
