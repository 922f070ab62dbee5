import { once } from 'node:events';
import { createServer } from 'node:http';
import { extname } from 'node:path';

const TYPES = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.js': 'text/javascript',
};

/** Serves the site's files and no others, on loopback, and gives its address. Port 0 takes any free port. */
export async function serveSite(site, port) {
  // A worker takes its policy from its own response, not from the page.
  const [, policy] = /"Content-Security-Policy"\s+content="([^"]+)"/.exec(site.get('index.html'));

  const server = createServer(({ url }, response) => {
    const file = url.replace(/\?.*/, '').slice(1) || 'index.html';
    const body = site.get(file);
    response.writeHead(body ? 200 : 404, {
      'Content-Type': `${body ? TYPES[extname(file)] : 'text/plain'}; charset=utf-8`,
      'Content-Security-Policy': policy,
      'X-Content-Type-Options': 'nosniff',
      'Cache-Control': 'no-cache',
    });
    response.end(body ?? 'Not found\n');
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}/`;
}
