// npm run playground [-- --port N]
import { parseArgs } from 'node:util';
import { serveSite } from './server.mjs';
import { buildSite } from './site.mjs';

const USUAL_PORT = 4173;

function portOf(text) {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new Error('--port takes a number from 0 to 65535.');
  return Number(text);
}

async function serve(site, port) {
  try {
    return await serveSite(site, port ?? USUAL_PORT);
  } catch (error) {
    if (error.code !== 'EADDRINUSE') throw error;
    if (port === undefined) return serveSite(site, 0);
    throw new Error(`Port ${port} is in use. Choose another, or leave out --port.`, { cause: error });
  }
}

try {
  const { values } = parseArgs({ options: { port: { type: 'string' } } });
  const port = values.port === undefined ? undefined : portOf(values.port);
  const url = await serve(await buildSite(), port);
  console.log(`The playground is at ${url} (Ctrl+C stops it).`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
