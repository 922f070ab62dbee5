// @lazy server
// `deeplate --lsp`: the protocol, over a workspace.
import { Writable } from 'node:stream';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  CompletionItemKind,
  CompletionTriggerKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  FileChangeType,
  InsertTextFormat,
  LSPErrorCodes,
  ResponseError,
  TextDocuments,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type CompletionItem,
  type CompletionParams,
  type Connection,
  type Location,
  type TextDocumentPositionParams,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import type { Io } from '../files/io.js';
import type { CommandReader } from '../files/runs.js';
import { SUGGESTION_KINDS, type Suggestion } from '../formats/editing/complete.js';
import { callsForName } from '../formats/editing/cursor.js';
import { describeSpot } from '../formats/position.js';
import { asProblem, Problem, type Spot } from '../formats/problem.js';
import { realName } from './desk.js';
import { actionsIn, entriesOf, messageOf, type Entry, type UriOf } from './diagnostics.js';
import { rangeOf } from './positions.js';
import { preview } from './preview.js';
import { Question } from './questions.js';
import { Workspace } from './workspace.js';

/** Lets a request that comes with a keystroke go before its diagnostics. */
const DELAY_MS = 10;

const PREVIEW = 'deeplate.preview';

const ITEM_KINDS: Record<Suggestion['kind'], CompletionItemKind> = {
  variable: CompletionItemKind.Variable,
  data: CompletionItemKind.Field,
  template: CompletionItemKind.Property,
  'built-in': CompletionItemKind.Function,
  file: CompletionItemKind.File,
};

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['.', ' ', "'", '"', '/', '$', '{'] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  executeCommandProvider: { commands: [PREVIEW] },
  codeActionProvider: { codeActionKinds: ['quickfix'] },
};

/** It ends the process when the editor says so, or goes away. */
export function serve(io: Io, readCommand: CommandReader): Promise<never> {
  const output = new Writable({ write: (chunk: Buffer, _, done) => void io.stdout.write(chunk, done) });
  new Server(createConnection(io.stdin, output), new Workspace(readCommand, io)).listen();
  return new Promise(() => {});
}

/** What is not on a disk, such as a new tab or an old revision, is none of ours. */
function fileOf(uri: string): string | undefined {
  try {
    return realName(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

class Server {
  private readonly documents = new TextDocuments(TextDocument);
  private client: ClientCapabilities = {};
  /** The editor's URIs for the open files, by their real names. */
  private readonly uris = new Map<string, string>();
  private published = new Map<string, Entry[]>();
  private timer: NodeJS.Timeout | undefined;
  /** Jobs wait for their records, and no edit may come between. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
  ) {}

  listen(): void {
    const { connection, documents, workspace } = this;
    connection.onInitialize(({ capabilities }) => {
      this.client = capabilities;
      return { capabilities: CAPABILITIES, serverInfo: { name: 'deeplate' } };
    });
    connection.onInitialized(() => {
      if (!this.client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
      const watchers = [{ globPattern: '**/*' }];
      this.report(connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
    });
    documents.onDidChangeContent(({ document }) => this.setText(document.uri, document.getText()));
    documents.onDidClose(({ document }) => this.setText(document.uri, undefined));
    documents.onDidSave(() => this.change(() => workspace.forget()));
    connection.onDidChangeWatchedFiles(({ changes }) => {
      for (const { uri, type } of changes.filter((change) => !/\/(?:\.git|node_modules)\//.test(change.uri))) {
        this.change(() =>
          type === FileChangeType.Changed ? workspace.changed(fileOf(uri) ?? '') : workspace.forget(),
        );
      }
    });
    connection.onCodeAction(({ textDocument, range }) =>
      this.inTurn(async () => {
        if (this.timer) await this.publish();
        return actionsIn(this.published.get(textDocument.uri) ?? [], range);
      }),
    );
    connection.onCompletion((params) => this.complete(params));
    connection.onHover(async (params) => {
      const hover = await this.ask(params, (question) => question.hover());
      return hover ? { range: rangeOf(hover.spot), contents: { kind: 'plaintext', value: hover.text } } : null;
    });
    connection.onDefinition((params) => this.locate(params, (question) => question.definitions()));
    connection.onReferences((params) =>
      this.locate(params, (question) => question.references(params.context.includeDeclaration)),
    );
    connection.onExecuteCommand(({ arguments: [uri] = [] }) =>
      this.inTurn(() => preview(workspace, fileOf(String(uri)) ?? '')),
    );
    documents.listen(connection);
    connection.listen();
  }

  private inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.queue.then(work).catch((thrown: unknown) => {
      const problem = asProblem(thrown);
      const { source, span, place } = problem.details;
      const where = source && span ? describeSpot({ source, span }) : place;
      const code = thrown instanceof Problem ? LSPErrorCodes.RequestFailed : ErrorCodes.InternalError;
      throw new ResponseError(code, (where ? `${where}: ` : '') + messageOf(problem));
    });
    this.queue = result.catch(() => {});
    return result;
  }

  private ask<Answer>(
    { textDocument, position }: TextDocumentPositionParams,
    answer: (question: Question) => Promise<Answer>,
  ): Promise<Answer | undefined> {
    const { workspace } = this;
    const file = fileOf(textDocument.uri) ?? '';
    return this.inTurn(() =>
      workspace.drafts.has(file) ? answer(new Question(workspace, file, position)) : undefined,
    );
  }

  private async locate(
    params: TextDocumentPositionParams,
    find: (question: Question) => Promise<Spot[]>,
  ): Promise<Location[]> {
    const uriOf = this.uriFinder();
    const spots = (await this.ask(params, find)) ?? [];
    const locations = spots.map((spot) => ({ uri: uriOf(spot.source.name), range: rangeOf(spot) }));
    return [...new Map(locations.map((location) => [JSON.stringify(location), location])).values()];
  }

  private async complete(params: CompletionParams): Promise<CompletionItem[]> {
    const { textDocument, position, context } = params;
    const before = this.documents
      .get(textDocument.uri)
      ?.getText({ start: { ...position, character: 0 }, end: position });
    if (context?.triggerKind === CompletionTriggerKind.TriggerCharacter && !callsForName(before ?? '')) return [];
    const answer = await this.ask(params, (question) => question.completion());
    if (!answer) return [];
    const { word, suggestions } = answer;
    const range = rangeOf(word);
    const hasSnippets = this.client.textDocument?.completion?.completionItem?.snippetSupport === true;
    const addsParentheses = hasSnippets && word.source.text[word.span.end] !== '(';
    return suggestions.map(({ name, kind, detail, help, call }) => {
      const snippet = call && addsParentheses && `${name.replaceAll('$', '\\$')}(${call === 'empty' ? '' : '$1'})`;
      return {
        label: name,
        kind: ITEM_KINDS[kind],
        detail,
        documentation: help,
        sortText: `${SUGGESTION_KINDS.indexOf(kind)}${name}`,
        textEdit: { range, newText: snippet || name },
        insertTextFormat: snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      };
    });
  }

  private report(work: Promise<unknown>): void {
    work.catch(({ message }: Error) => this.connection.console.error(message));
  }

  private setText(uri: string, text: string | undefined): void {
    const file = fileOf(uri);
    if (file === undefined) return;
    this.change(() => {
      if (text === undefined) this.uris.delete(file);
      else this.uris.set(file, uri);
      this.workspace.setText(file, text);
    });
  }

  private change(work: () => void): void {
    this.report(this.inTurn(work));
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.report(this.inTurn(() => this.publish())), DELAY_MS);
  }

  private uriFinder(): UriOf {
    const known = new Map<string, string>();
    return (name) => {
      if (!known.has(name)) known.set(name, this.uris.get(realName(name)) ?? pathToFileURL(name).href);
      return known.get(name)!;
    };
  }

  private async publish(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const before = this.published;
    const versions = new Map(Array.from(this.uris.values(), (uri) => [uri, this.documents.get(uri)?.version]));
    this.published = entriesOf(await this.workspace.problems(), this.uriFinder());
    for (const uri of new Set([...before.keys(), ...this.published.keys(), ...versions.keys()])) {
      const entries = this.published.get(uri) ?? [];
      if (!versions.has(uri) && JSON.stringify(entries) === JSON.stringify(before.get(uri))) continue;
      const diagnostics = entries.map(({ diagnostic }) => diagnostic);
      this.report(this.connection.sendDiagnostics({ uri, version: versions.get(uri), diagnostics }));
    }
  }
}
