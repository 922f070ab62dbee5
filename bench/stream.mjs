// Streams records through `deeplate --each`, against a script that only parses and prints them.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { execPath } from 'node:process';
import { BIN, inFolderWith } from './command.mjs';

/** Rebuilds each record field by field, so that every script must print the same bytes. */
const TEMPLATE = {
  id: '&<< id >>',
  name: '<< name >>',
  email: '<< email >>',
  active: '&<< active >>',
  address: { city: '<< address.city >>', zip: '<< address.zip >>' },
  tags: '&<< tags >>',
};

/** The same from a table, whose cells are text. */
const CSV_TEMPLATE = {
  ...TEMPLATE,
  id: '&<< id | number >>',
  active: "&<< active == 'true' >>",
  address: { city: '<< city >>', zip: '<< zip >>' },
  tags: "&<< tags | split(',') >>",
};

const BASELINES = {
  /** The usual script: one line in, one line out. */
  readline: `
    import { once } from 'node:events';
    import { createReadStream } from 'node:fs';
    import { createInterface } from 'node:readline';
    for await (const line of createInterface({ input: createReadStream(process.argv[2]) })) {
      if (!process.stdout.write(JSON.stringify(JSON.parse(line)) + '\\n')) await once(process.stdout, 'drain');
    }`,
  /** A tuned one: one write for each chunk that it reads. */
  batched: `
    import { once } from 'node:events';
    import { createReadStream } from 'node:fs';
    let rest = '';
    for await (const chunk of createReadStream(process.argv[2], 'utf8')) {
      const lines = (rest + chunk).split('\\n');
      rest = lines.pop();
      let output = '';
      for (const line of lines) output += JSON.stringify(JSON.parse(line)) + '\\n';
      if (!process.stdout.write(output)) await once(process.stdout, 'drain');
    }`,
};

const REPORT_MEMORY = `process.on('exit', () => process.stderr.write(String(process.resourceUsage().maxRSS)));`;

function asRow({ id, name, email, active, address, tags }) {
  return `${id},${name},${email},${active},${address.city},${address.zip},"${tags}"\n`;
}

/** Writes the same records as JSON Lines and as CSV, and returns the hash of the first. */
function writeRecords(file, table, count) {
  appendFileSync(table, 'id,name,email,active,city,zip,tags\n');
  const hash = createHash('sha1');
  const cities = ['Oslo', 'Lima', 'Kyoto', 'Accra'];
  for (let first = 0; first < count; first += 10_000) {
    const batch = Array.from({ length: Math.min(10_000, count - first) }, (_, index) => {
      const id = first + index;
      const address = { city: cities[id % 4], zip: String(id % 100_000).padStart(5, '0') };
      const record = { id, name: `User ${id}`, email: `user${id}@example.com`, active: id % 3 > 0, address };
      return { ...record, tags: ['new', `group-${id % 50}`] };
    });
    const text = batch.map((record) => `${JSON.stringify(record)}\n`).join('');
    appendFileSync(table, batch.map(asRow).join(''));
    appendFileSync(file, text);
    hash.update(text);
  }
  return hash.digest('hex');
}

async function run(args, cwd, expectedHash) {
  const start = performance.now();
  const child = spawn(execPath, ['--require', './memory.cjs', ...args], { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  const hash = createHash('sha1');
  let stderr = '';
  child.stdout.on('data', (chunk) => hash.update(chunk));
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const [code] = await once(child, 'close');
  const seconds = (performance.now() - start) / 1000;
  if (code !== 0 || hash.digest('hex') !== expectedHash) throw new Error(`${args[0]} gave wrong output: ${stderr}`);
  return { seconds, peakMegabytes: Number(stderr) / 1024 };
}

/**
 * Runs the scripts in turn, `rounds` times, each into a pipe. Times are the best of the rounds and memory is the
 * highest resident size.
 */
export function measureStream({ records, rounds }) {
  const input = 'records.jsonl';
  const table = 'records.csv';
  const files = {
    'template.json': JSON.stringify(TEMPLATE),
    'row.json': JSON.stringify(CSV_TEMPLATE),
    'memory.cjs': REPORT_MEMORY,
  };
  const commands = {};
  for (const [name, script] of Object.entries(BASELINES)) {
    files[`${name}.mjs`] = script;
    commands[`A script, ${name}`] = [`${name}.mjs`, input];
  }
  commands['deeplate `--each`'] = [BIN, 'template.json', '--each', input];
  commands['deeplate `--each`, from CSV'] = [BIN, 'row.json', '--each', table];

  return inFolderWith(files, async (folder) => {
    const expectedHash = writeRecords(join(folder, input), join(folder, table), records);
    const results = {};
    for (let round = 0; round < rounds; round++) {
      for (const [name, args] of Object.entries(commands)) {
        const { seconds, peakMegabytes } = await run(args, folder, expectedHash);
        results[name] = {
          seconds: Math.min(seconds, results[name]?.seconds ?? Infinity),
          peakMegabytes: Math.max(peakMegabytes, results[name]?.peakMegabytes ?? 0),
        };
      }
    }
    return results;
  });
}
