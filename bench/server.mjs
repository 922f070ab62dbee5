// The language server while one types in a long template of a large project, against one render of that project.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { BIN, inFolderWith, medianTimes, timeCommand } from './command.mjs';
import { listOf } from './contenders.mjs';

const LINES = 2000;
const FILES = 50;
/** Memory is first measured after these, when the code has been compiled. */
const FIRST_EDITS = 100;
const EDITS_PER_COMPLETION = 10;
const EDITS_PER_RENDER = 40;
const RUN = ['templates', 'values.yaml', 'production.yaml'];

const serviceOf = (n) => `service${n}:
  name: << name >>-${n}
  labels: "&<< labels('part${n}') >>"
  image: << image.repository >>:<< image.tag | lower >>
  replicas: '&<< replicas ?? 2 >>'
  '?<< ingress.enabled >>':
    host: s${n}.<< ingress.host >>
  env:
    - '@<< variables | value, key >>'
    - { name: '<< key >>', value: '<< value >>' }
`;
const LINES_PER_SERVICE = serviceOf(0).split('\n').length - 1;
const templateOf = (lines) =>
  `<< use '_helpers.yaml' >>: true\n${listOf(lines / LINES_PER_SERVICE, serviceOf).join('')}`;

const PROJECT = {
  '.deeplate.yaml': `runs: [${RUN.join(' ')}]`,
  'values.yaml': `name: shop
image: { repository: example/shop, tag: V1 }
ingress: { enabled: false, host: localhost }
variables: { WORKERS: 2, CACHE: none }`,
  'production.yaml': 'replicas: 3\ningress: { enabled: true, host: example.com }',
  'templates/_helpers.yaml': '<< let labels(part) >>: { app: << name >>, part: << part >> }',
  'templates/long.yaml': templateOf(LINES),
  ...Object.fromEntries(listOf(FILES - 4, (n) => [`templates/short${n}.yaml`, templateOf(3 * LINES_PER_SERVICE)])),
};

const PROBE = `process.on('message', (what) => {
  if (what === 'heap') gc();
  const { user, system } = process.cpuUsage();
  process.send(what === 'heap' ? process.memoryUsage().heapUsed / 2 ** 20 : (user + system) / 1000);
});`;

async function startServer(cwd) {
  const args = ['--expose-gc', '--require', './probe.cjs', BIN, '--lsp'];
  const server = spawn(process.execPath, args, { cwd, stdio: ['pipe', 'pipe', 'inherit', 'ipc'] });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const uri = pathToFileURL(join(cwd, 'templates/long.yaml')).href;
  let onDiagnostics;
  connection.onNotification('textDocument/publishDiagnostics', (params) => params.uri === uri && onDiagnostics(params));
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });

  const send = (method, params) => {
    connection.sendNotification(`textDocument/${method}`, params);
    return new Promise((resolve) => (onDiagnostics = resolve));
  };
  let version = 0;
  await send('didOpen', { textDocument: { uri, version, languageId: 'yaml', text: PROJECT['templates/long.yaml'] } });
  // The line with `host`, in the middle of the file. Each edit gives a text that the server has not seen.
  const line = LINES / 2 + 7;
  const range = { start: { line, character: 0 }, end: { line: line + 1, character: 0 } };
  return {
    type(text) {
      const contentChanges = [{ range, text: `    host: ${++version}${text}\n` }];
      return send('didChange', { textDocument: { uri, version }, contentChanges });
    },
    complete: () =>
      connection.sendRequest('textDocument/completion', { textDocument: { uri }, position: { line, character: 99 } }),
    /** Its `heap` in megabytes, or the milliseconds of `cpu` so far. */
    async probe(what) {
      server.send(what);
      return (await once(server, 'message'))[0];
    },
    stop: () => server.kill(),
  };
}

/** Median milliseconds by job and clock, and the heap in megabytes after so many edits. */
export function measureServer(edits) {
  return inFolderWith({ ...PROJECT, 'probe.cjs': PROBE }, async (cwd) => {
    const server = await startServer(cwd);
    async function time(ask, check) {
      const [cpu, start] = [await server.probe('cpu'), performance.now()];
      check(await ask());
      return { wall: performance.now() - start, cpu: (await server.probe('cpu')) - cpu };
    }
    const diagnose = () =>
      time(
        () => server.type('<< ingress.enabeld >>'),
        ({ diagnostics }) =>
          assert.deepEqual(
            diagnostics.map(({ code }) => code),
            ['MISSPELT'],
          ),
      );
    async function complete() {
      await server.type('<< ingress.');
      return time(server.complete, (items) =>
        assert.deepEqual(
          items.map(({ label }) => label),
          ['enabled', 'host'],
        ),
      );
    }

    const [renders, diagnoses, completions, heap] = [[], [], [], []];
    try {
      for (let edit = 1; edit <= edits; edit++) {
        if (edit % EDITS_PER_COMPLETION === 0) completions.push(await complete());
        else diagnoses.push(await diagnose());
        if (edit % EDITS_PER_RENDER === 0) renders.push(timeCommand([process.execPath, BIN, ...RUN], cwd));
        if (edit === FIRST_EDITS || edit === edits) heap.push([edit, await server.probe('heap')]);
      }
    } finally {
      server.stop();
    }
    const jobs = {
      'One render on the command line': renders,
      'Diagnostics after a keystroke': diagnoses,
      Completion: completions,
    };
    return { heap, times: Object.fromEntries(Object.entries(jobs).map(([name, all]) => [name, medianTimes(all)])) };
  });
}
