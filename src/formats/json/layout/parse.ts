import { visit } from 'jsonc-parser';
import { Brackets, type Listed } from '../../layout/brackets.js';
import { NO_ENTRIES, NOTHING, type Entry, type Node } from '../../layout/tree.js';

export const COMMENT = /\/\/[^\n]*|\/\*[^]*?\*\//g;

interface Open {
  node: Node;
  listed: Listed[];
}

/** The value of a text that is known to be valid, as an entry. */
export function parseRoot(text: string): Entry {
  const brackets = new Brackets(text, COMMENT);
  const file: Open = { node: newNode('list', 0, text.length), listed: [] };
  const opened = [file];
  let key: Node | undefined;
  let slot = 0;

  function add(value: Node): Node {
    opened.at(-1)!.listed.push({ start: (key ?? value).start, key, slot: key ? slot : value.start, value });
    key = undefined;
    return value;
  }
  function open(kind: Node['kind'], offset: number): void {
    opened.push({ node: add(newNode(kind, offset, 1)), listed: [] });
  }
  function close(offset: number): void {
    const { node, listed } = opened.pop()!;
    node.end = offset + 1;
    brackets.fill(node, listed);
  }

  visit(
    text,
    {
      onObjectBegin: (offset) => open('map', offset),
      onArrayBegin: (offset) => open('list', offset),
      onObjectEnd: close,
      onArrayEnd: close,
      onObjectProperty(name, offset, length) {
        key = newNode('scalar', offset, length, name);
      },
      onLiteralValue(value: unknown, offset, length) {
        add(newNode('scalar', offset, length, typeof value === 'string' ? value : ''));
      },
      onSeparator(mark, offset) {
        if (mark === ':') slot = offset + 1;
        else opened.at(-1)!.listed.at(-1)!.comma = offset;
      },
    },
    { allowTrailingComma: true },
  );
  return { owner: file.node, index: 0, gap: NOTHING, lead: NOTHING, ...file.listed[0]!, rest: NOTHING, tail: NOTHING };
}

function newNode(kind: Node['kind'], start: number, length: number, text = ''): Node {
  return { kind, style: kind === 'scalar' ? 'double' : 'flow', start, end: start + length, text, entries: NO_ENTRIES };
}
