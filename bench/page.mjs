// Writes into docs/performance.md, between `<!-- figures: NAME -->` and `<!-- end -->`.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';

const PAGE = fileURLToPath(new URL('../docs/performance.md', import.meta.url));

export async function writeFigures(name, markdown) {
  const page = readFileSync(PAGE, 'utf8');
  const place = new RegExp(`(?<=<!-- figures: ${name} -->)[^]*?(?=<!-- end -->)`);
  if (!place.test(page)) throw new Error(`${PAGE} has no place for the figures "${name}".`);
  const filled = page.replace(place, () => `\n\n${markdown}\n\n`);
  writeFileSync(PAGE, await format(filled, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}

export function writeChart(svg) {
  writeFileSync(new URL('../docs/performance.svg', import.meta.url), svg);
}
