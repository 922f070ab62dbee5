// An editor, as far as the protocol shows one. ▌ marks the cursor in a text.
import { spawn } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { PassThrough, type Readable, type Writable } from 'node:stream';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { createMessageConnection, type Diagnostic, type Location } from 'vscode-languageserver/node';
import { main } from '../../src/cli/main.js';
import { folderWith, type Files } from '../support/folders.js';

const CURSOR = '▌';

/** With this, the tests drive that program over its standard streams, and not the source in this process. */
const PROGRAM = process.env.DEEPLATE_SERVER;

const running: (() => void)[] = [];
afterEach(() => running.splice(0).forEach((stop) => stop()));

function start(env: Record<string, string>): { stdin: Writable; stdout: Readable } {
  if (PROGRAM) {
    const child = spawn(PROGRAM, ['--lsp', '--stdio'], { env: { ...process.env, ...env } });
    running.push(() => child.stdin.end());
    return child;
  }
  const streams = { stdin: new PassThrough(), stdout: new PassThrough(), stderr: new PassThrough() };
  void main(['--lsp'], Object.assign(new EventEmitter(), streams, { env, pid: 0, kill() {} }));
  return streams;
}

export async function edit(files: Files, { env = {}, capabilities = {} } = {}) {
  const folder = folderWith(files);
  const { stdin, stdout } = start(env);
  const connection = createMessageConnection(stdout, stdin);
  const published = new Map<string, Diagnostic[]>();
  const documents = new Map<string, TextDocument>();
  const registered: unknown[] = [];
  const logged: string[] = [];
  running.unshift(() => expect(logged).toEqual([]));
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
    published.set(nameOf(uri), diagnostics);
  });
  connection.onNotification('window/logMessage', ({ message }) => void logged.push(message));
  connection.onRequest('client/registerCapability', ({ registrations }) => void registered.push(...registrations));
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: pathToFileURL(folder).href, capabilities });
  await connection.sendNotification('initialized', {});

  const uriOf = (name: string) => pathToFileURL(join(folder, name)).href;
  const nameOf = (uri: string) => relative(folder, fileURLToPath(uri));
  const saved = (name: string) => readFileSync(join(folder, name), 'utf8');
  const documentOf = (name: string) => documents.get(name) ?? TextDocument.create(uriOf(name), '', 0, saved(name));

  /** Opens a file or changes its text, and gives the place of the cursor. */
  async function type(name: string, marked = saved(name)) {
    const [uri, text] = [uriOf(name), marked.replace(CURSOR, '')];
    const version = (documents.get(name)?.version ?? 0) + 1;
    documents.set(name, TextDocument.create(uri, '', version, text));
    await connection.sendNotification(`textDocument/${version === 1 ? 'didOpen' : 'didChange'}`, {
      textDocument: { uri, version, ...(version === 1 && { text, languageId: 'yaml' }) },
      contentChanges: [{ text }],
    });
    return { textDocument: { uri }, position: documents.get(name)!.positionAt(marked.indexOf(CURSOR)) };
  }

  async function ask(method: string, name: string, marked: string, more = {}): Promise<any> {
    return connection.sendRequest(`textDocument/${method}`, { ...(await type(name, marked)), ...more });
  }

  /** The server publishes what is due before it gives its actions. */
  function actionsOf(name: string, line?: number): Promise<any[]> {
    const range = { start: { line: line ?? 0, character: 0 }, end: { line: line ?? 1e6, character: 1e6 } };
    const params = { textDocument: { uri: uriOf(name) }, range, context: { diagnostics: [] } };
    return connection.sendRequest('textDocument/codeAction', params);
  }

  /** As `file:line text`. */
  function describe({ uri, range }: Location) {
    return `${nameOf(uri)}:${range.start.line + 1} ${documentOf(nameOf(uri)).getText(range)}`;
  }

  return {
    ...{ folder, connection, published, registered, uriOf, type, ask, actionsOf, describe },
    close(name: string) {
      documents.delete(name);
      return connection.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(name) } });
    },
    /** Those of all files, as `file:line text CODE`. */
    async findings() {
      await actionsOf('');
      return [...published].flatMap(([name, diagnostics]) =>
        diagnostics.map(({ range, code }) => `${describe({ uri: uriOf(name), range })} ${code ?? ''}`.trim()),
      );
    },
    async fixed(name: string) {
      const edits = (await actionsOf(name)).flatMap((action) => action.edit.changes[uriOf(name)]);
      return TextDocument.applyEdits(documentOf(name), edits);
    },
  };
}
