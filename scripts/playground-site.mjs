// Builds the playground and serves it. The folder docs/playground is then a static site that any server can host.
import { build } from 'esbuild';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { once } from 'node:events';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const FOLDER = fileURLToPath(new URL('../docs/playground', import.meta.url));

const FILES = ['index.html', 'style.css', 'icon.svg', 'dist/main.js', 'dist/worker.js'];
const TYPES = { '.html': 'text/html', '.css': 'text/css', '.svg': 'image/svg+xml', '.js': 'text/javascript' };

/** The page shares files with the command line, and leaves the parts of them that need Node unused. */
const dropUnusedNodeImports = {
  name: 'drop-unused-node-imports',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, external: true, sideEffects: false }));
  },
};

export async function buildPlayground() {
  const { metafile } = await build({
    absWorkingDir: FOLDER,
    entryPoints: ['src/main.ts', 'src/worker.ts'],
    outdir: 'dist',
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    metafile: true,
    plugins: [dropUnusedNodeImports],
  });
  const needed = Object.values(metafile.outputs).flatMap(({ imports }) => imports.map(({ path }) => path));
  if (needed.length > 0) throw new Error(`The playground uses ${needed.join(', ')}, which browsers do not have.`);
}

/** Serves the page's files and no others, on loopback. Port 0 takes any free port. */
export async function servePlayground(port) {
  const contents = new Map();
  for (const file of FILES) contents.set(file, await readFile(join(FOLDER, file)));
  // A worker takes its policy from its own response, not from the page.
  const [, policy] = /"Content-Security-Policy"\s+content="([^"]+)"/.exec(contents.get('index.html'));

  const server = createServer(({ url }, response) => {
    const file = url.replace(/\?.*/, '').slice(1) || 'index.html';
    const body = contents.get(file);
    response.writeHead(body ? 200 : 404, {
      'Content-Type': `${body ? TYPES[extname(file)] : 'text/plain'}; charset=utf-8`,
      'Content-Security-Policy': policy,
      'X-Content-Type-Options': 'nosniff',
      'Cache-Control': 'no-cache',
    });
    response.end(body ?? 'Not found\n');
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { server, url: `http://127.0.0.1:${server.address().port}/` };
}
