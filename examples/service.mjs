// A service's start-up config: three layered files, a secret from a vault, and a schema that checks the result.
import { renderFileAsync } from 'deeplate/files';
import { z } from 'zod';
import { startVault } from './service/vault.mjs';

const Config = z.strictObject({
  server: z.object({ port: z.int().min(1).max(65_535), url: z.url() }),
  database: z.object({ url: z.url(), pool: z.object({ min: z.int(), max: z.int() }) }),
  log: z.object({ level: z.enum(['debug', 'info', 'warn']), json: z.boolean() }),
  mail: z.object({ token: z.string() }).optional(),
});

const file = (name) => new URL(`service/${name}.yaml`, import.meta.url);

export async function loadConfig(stage, vaultUrl) {
  async function secret(name) {
    const response = await fetch(`${vaultUrl}/${encodeURIComponent(name)}`);
    if (!response.ok) throw new Error(`The vault answered ${response.status}`);
    return response.text();
  }
  const layers = [file('defaults'), file(stage), file('local'), { secret }];
  return Config.parse(await renderFileAsync(file('config'), layers));
}

export async function show() {
  const vault = await startVault(new Map([['database-production', 'not/a@real one']]));
  try {
    return await loadConfig('production', vault.url);
  } finally {
    vault.stop();
  }
}
