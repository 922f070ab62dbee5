import type { CST } from 'yaml';

/**
 * Where a block mapping has something that belongs to no key. The parser lets these pass: it drops a value that lacks
 * its colon after `? key`, and takes the last colon of `a: []:` for an entry of its own.
 */
export function findStray(token: CST.Token | null | undefined, text: string): number | undefined {
  if (token?.type === 'document') return findStray(token.value, text);
  if (token?.type !== 'block-map' && token?.type !== 'block-seq') return undefined;
  for (const item of token.items) {
    const stray = (token.type === 'block-map' ? strayIn(item, token, text) : undefined) ?? findStray(item.value, text);
    if (stray !== undefined) return stray;
  }
  return undefined;
}

function strayIn({ start, key, sep, value }: CST.CollectionItem, map: CST.BlockMap, text: string): number | undefined {
  const colon = sep?.find(({ type }) => type === 'map-value-ind');
  if (!colon) return start.some(({ type }) => type === 'explicit-key-ind') ? value?.offset : undefined;
  if (key || map.items[0]!.sep === sep) return undefined;
  const before = text.slice(text.lastIndexOf('\n', colon.offset) + 1, colon.offset);
  return /^[ \t]*(?:[?&!]|$)/.test(before) ? undefined : colon.offset;
}
