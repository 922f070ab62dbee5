// A client of `deeplate --lsp`. It declares no language, so YAML and JSON files keep their usual support.
import { commands, EventEmitter, languages, Uri, ViewColumn, window, workspace } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';

const LANGUAGES = ['yaml', 'dockercompose', 'json', 'jsonc'];
const PREVIEW_SCHEME = 'deeplate-preview';
const PREVIEW_DELAY_MS = 300;

let client;

export async function activate(context) {
  const pattern = workspace.getConfiguration('deeplate').get('otherFiles');
  const filters = [...LANGUAGES.map((language) => ({ language })), { pattern }];
  client = new LanguageClient(
    'deeplate',
    { module: context.asAbsolutePath('dist/server.js'), args: ['--lsp'], transport: TransportKind.stdio },
    { documentSelector: filters.map((filter) => ({ ...filter, scheme: 'file' })) },
  );
  const previews = new Previews();
  context.subscriptions.push(
    workspace.registerTextDocumentContentProvider(PREVIEW_SCHEME, previews),
    workspace.onDidChangeTextDocument(({ document }) => document.uri.scheme === 'file' && previews.refreshSoon()),
    commands.registerTextEditorCommand('deeplate.showPreview', ({ document }) => void showPreview(document)),
  );
  await client.start();
}

export function deactivate() {
  return client?.stop();
}

/** The preview's own address holds that of its template. */
async function showPreview({ uri, languageId }) {
  if (uri.scheme !== 'file') return;
  const address = Uri.from({ scheme: PREVIEW_SCHEME, path: `${uri.path} (rendered)`, query: uri.toString() });
  const preview = await languages.setTextDocumentLanguage(await workspace.openTextDocument(address), languageId);
  await window.showTextDocument(preview, { viewColumn: ViewColumn.Beside, preserveFocus: true, preview: false });
}

class Previews {
  #changes = new EventEmitter();
  #timer;
  onDidChange = this.#changes.event;

  provideTextDocumentContent({ query }) {
    const command = { command: 'deeplate.preview', arguments: [query] };
    return client.sendRequest('workspace/executeCommand', command).catch(({ message }) => message);
  }

  /** Any file may be one that a template reads. */
  refreshSoon() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      for (const { uri } of workspace.textDocuments) if (uri.scheme === PREVIEW_SCHEME) this.#changes.fire(uri);
    }, PREVIEW_DELAY_MS);
  }
}
