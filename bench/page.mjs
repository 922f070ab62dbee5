// Writes into a page, between `<!-- figures: NAME -->` and `<!-- end -->`.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';

export async function writeFigures(path, name, markdown) {
  const file = fileURLToPath(new URL(`../${path}`, import.meta.url));
  const page = readFileSync(file, 'utf8');
  const place = new RegExp(`(?<=<!-- figures: ${name} -->)[^]*?(?=<!-- end -->)`);
  if (!place.test(page)) throw new Error(`${file} has no place for the figures "${name}".`);
  const filled = page.replace(place, () => `\n\n${markdown}\n\n`);
  writeFileSync(file, await format(filled, { ...(await resolveConfig(file)), filepath: file }));
}

export function writeChart(svg) {
  writeFileSync(new URL('../docs/performance.svg', import.meta.url), svg);
}
