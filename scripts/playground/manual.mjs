// The pages of docs/ as HTML, so that the playground's links to them work wherever it is hosted.
import { readdirSync, readFileSync } from 'node:fs';
import { Marked } from 'marked';

const DOCS = new URL('../../docs/', import.meta.url);

const markdown = new Marked({
  renderer: {
    /** With the id that GitHub gives it, as the pages link to each other by those. */
    heading({ tokens, text, depth }) {
      const id = text
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-');
      return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    /** The site holds no other files of the repository, so a link to one is left as its text. */
    link(token) {
      if (/^(https:|#)/.test(token.href)) return false;
      const [, page, fragment] = /^([\w-]+)\.md(#[\w-]+|)$/.exec(token.href) ?? [];
      const text = this.parser.parseInline(token.tokens);
      return page ? `<a href="${page}.html${fragment}">${text}</a>` : text;
    },
  },
});

function pageOf(source) {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${markdown.parseInline(/^# (.*)/.exec(source)[1].replaceAll('`', ''))} · deeplate</title>
<link rel="icon" href="../icon.svg">
<link rel="stylesheet" href="../manual.css">
<nav><a href="../index.html">deeplate playground</a></nav>
<main>${markdown.parse(source)}</main>
</html>
`;
}

/** Each as `[name, content]`, with their pictures. */
export function manualPages() {
  return readdirSync(DOCS).flatMap((name) => {
    const content = () => readFileSync(new URL(name, DOCS), 'utf8');
    if (name.endsWith('.md')) return [[name.replace(/md$/, 'html'), pageOf(content())]];
    return /\.(svg|png)$/.test(name) ? [[name, readFileSync(new URL(name, DOCS))]] : [];
  });
}
