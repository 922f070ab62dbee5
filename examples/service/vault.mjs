// A stand-in for a vault: it serves each secret at /NAME, on the loopback address only.
import { once } from 'node:events';
import { createServer } from 'node:http';

export async function startVault(secrets) {
  const server = createServer((request, response) => {
    const secret = secrets.get(decodeURIComponent(request.url.slice(1)));
    response.writeHead(secret === undefined ? 404 : 200, { connection: 'close' }).end(secret);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}`, stop: () => server.close() };
}
