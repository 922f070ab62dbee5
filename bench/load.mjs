// Loading the installed package and rendering one config, against JSONata.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { inFolderWith, mediansOf } from './command.mjs';

const data = { service: 'shop', env: { PORT: '8443' }, users: [{ email: 'Ada@example.com' }] };
const expected = {
  host: 'shop.example.com',
  url: 'https://shop.example.com:8443',
  port: 8443,
  admins: ['ada@example.com'],
};
const template = {
  host: '<< service >>.example.com',
  url: 'https://<< host >>:<< port >>',
  port: '&<< env.PORT ?? 80 | number >>',
  admins: ['@<< users | user >>', '<< user.email | lower >>'],
};
const expression = `(
  $host := service & '.example.com';
  $port := $number(env.PORT ?? 80);
  { 'host': $host, 'url': 'https://' & $host & ':' & $port, 'port': $port, 'admins': [users.$lowercase(email)] }
)`;

const USES = {
  JSONata: `await library(${JSON.stringify(expression)}).evaluate(data)`,
  deeplate: `library.render(${JSON.stringify(template)}, data)`,
};
const LOADS = {
  require: { JSONata: `require('jsonata')`, deeplate: `require('deeplate')` },
  import: { JSONata: `(await import('jsonata')).default`, deeplate: `await import('deeplate')` },
};
const EXTENSIONS = { require: 'cjs', import: 'mjs' };

const scriptOf = (load, use) => `(async () => {
  const data = ${JSON.stringify(data)};
  const [start, used] = [process.hrtime.bigint(), process.cpuUsage()];
  const library = ${load};
  const result = ${use};
  const [wall, { user, system }] = [Number(process.hrtime.bigint() - start) / 1e6, process.cpuUsage(used)];
  console.log(JSON.stringify({ result, wall, cpu: (user + system) / 1000 }));
})();`;

/** What is copied into node_modules, from this folder. */
const INSTALLED = {
  '../package.json': 'deeplate/package.json',
  '../dist': 'deeplate/dist',
  'node_modules/jsonata': 'jsonata',
};

/** Milliseconds by way of loading, library and clock, each time in a new process. */
export async function measureLoad(rounds) {
  const results = {};
  for (const [way, loads] of Object.entries(LOADS)) {
    const fileOf = (name) => `${name}.${EXTENSIONS[way]}`;
    const files = Object.keys(USES).map((name) => [fileOf(name), scriptOf(loads[name], USES[name])]);
    results[way] = await inFolderWith(Object.fromEntries(files), (cwd) => {
      for (const [from, to] of Object.entries(INSTALLED)) {
        cpSync(new URL(from, import.meta.url), join(cwd, 'node_modules', to), { recursive: true });
      }
      const jobOf = (name) => () => {
        const { result, ...times } = JSON.parse(execFileSync(process.execPath, [fileOf(name)], { cwd }));
        assert.deepEqual(result, expected);
        return times;
      };
      return mediansOf(Object.fromEntries(Object.keys(USES).map((name) => [name, jobOf(name)])), rounds);
    });
  }
  return results;
}
