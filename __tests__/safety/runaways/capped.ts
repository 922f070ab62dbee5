// Each runaway input runs outside the test's process, with 1 GB of heap and 10 seconds of processor time.
import { fork, spawnSync, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { INTERNALS } from '../../support/folders.js';

const SECONDS = 10;
/** In milliseconds by the clock, for what never ends. A busy machine needs several times the processor time. */
const TIMEOUT = 55_000;

/** The heap starts large, since growing it step by step would be a third of the work. */
export const HEAP = [
  '--max-old-space-size=1024',
  '--initial-old-space-size=768',
  '--min-semi-space-size=32',
  '--max-semi-space-size=32',
  '--single-threaded-gc',
  '--no-incremental-marking',
];

/** The inputs that stay within the limits, and how they end. All others must end in a `LIMIT` error. */
const ENDINGS: [RegExp, string][] = [
  [/through html and shell|replace patterns|references, backwards|^unclosed [oq]|: unclosed|quotes/, 'result'],
  [
    /^thousands of (conditions|else branches|rendered keys that look each other up)$|wide object|too wide|^check|^variables/,
    'result',
  ],
  [/^string-objects: data|^json.*a deep template|many filters|slots without end/, 'result'],
  [/^a long (path|name|number)$/, 'MISSING'],
  [/to a result$/, 'result'],
  [/many bars/, 'SYNTAX'],
  [/much space/, 'UNKNOWN_FILTER'],
];

export const inputsOf = (file: string) => jest.requireActual<Record<string, () => any>>(`./${file}.cjs`);

export function runCapped(args: string[], cwd?: string) {
  return spawnSync('sh', ['-c', `ulimit -t ${SECONDS} && exec "$0" "$@"`, process.execPath, ...HEAP, ...args], {
    cwd,
    timeout: TIMEOUT,
    maxBuffer: 2 ** 28,
    encoding: 'utf8',
  });
}

/** Starting a process costs more than most inputs, so one serves until an input brings it down. */
let child: ChildProcess | undefined;

function stopChild() {
  child?.kill('SIGKILL');
  child = undefined;
}

afterAll(stopChild);

function runInChild(input: string[]): Promise<{ stdout: string; stderr: string; exit: unknown }> {
  const running = (child ??= fork(join(__dirname, 'child.cjs'), [INTERNALS, `${SECONDS}`], {
    execArgv: HEAP,
    silent: true,
  }));
  const timer = setTimeout(stopChild, TIMEOUT);
  let stderr = '';
  return new Promise((resolve) => {
    function finish(stdout: string, exit: unknown) {
      clearTimeout(timer);
      for (const stream of [running.stdout!, running.stderr!]) stream.removeAllListeners('data');
      running.off('close', onClose);
      resolve({ stdout, stderr, exit });
    }
    function onClose(code: number | null, signal: string | null) {
      stopChild();
      finish('', signal ?? code);
    }
    running.stdout!.on('data', (chunk) => finish(String(chunk), null));
    running.stderr!.on('data', (chunk) => (stderr += chunk));
    running.on('close', onClose).send(input);
  });
}

/** Tests how each input of a file ends. */
export function testRunaways(engine: string, file: string): void {
  test.each(Object.keys(inputsOf(file)))(`${engine}: %s`, async (name) => {
    const [, ending = 'LIMIT'] = ENDINGS.find(([names]) => names.test(name)) ?? [];
    expect(await runInChild([engine, file, name])).toEqual({ stdout: `${ending}\n`, stderr: '', exit: null });
  });
}
