import { execFileSync } from 'node:child_process';
import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from '../support/folders.js';
import { edit } from './client.js';

const RUNS = '.deeplate.yaml';
const APP = 'templates/app.yaml';
const PROJECT = {
  [RUNS]: 'runs:\n  - templates values.yaml\n',
  'values.yaml': 'name: shop\nreplicas: 2\nports: [80]\ningress: { enabled: true }\n',
  [APP]: 'name: << name >>\nreplicas: "&<< replicas >>"\n',
};

describe('diagnostics', () => {
  test('follow the unsaved text, and go when it is right again', async () => {
    const editor = await edit(PROJECT);
    await editor.type(APP, "a: 1\n'?<< ingress.enabeld >>': { b: '<< name | uper >>' }\n");
    expect(await editor.findings()).toEqual([`${APP}:2 enabeld MISSPELT`, `${APP}:2 uper UNKNOWN_FILTER`]);
    expect(editor.published.get(APP)).toMatchObject([
      { severity: 2, source: 'deeplate', message: 'Nothing supplies "enabeld"\nDid you mean "ingress.enabled"?' },
      { severity: 1 },
    ]);
    await editor.type(APP);
    expect(await editor.findings()).toEqual([]);
  });

  test.each([
    ['CRLF and emoji', APP, 'a: 1\r\nb: 2\r\nc: 😀😀 << nmae >>\r\n', [`${APP}:3 nmae MISSPELT`]],
    ['plain text', 'templates/a.conf', 'a\r\n😀 << nmae >>', ['templates/a.conf:2 nmae MISSPELT']],
    ['an unfinished path', APP, 'a: << ingress. >>\nb: << nmae >>', [/:1 .* SYNTAX/, `${APP}:2 nmae MISSPELT`]],
    ['an open quote', APP, '<< let x >>: 1\na: "<< x\nb: << nmae >>', [/:2/, `${APP}:3 nmae MISSPELT`]],
    ['the same with CRLF', APP, 'a: "<< x\r\nb: << nmae >>\r\n', [/:1/, `${APP}:2 nmae MISSPELT`]],
    ['what cannot be mended', APP, 'a: ]\nb: ]\nc: ]\nd: << nmae >>', [/:1 \] SYNTAX/]],
  ])('are in their place with %s', async (_, name, text, expected) => {
    const editor = await edit(PROJECT);
    await editor.type(name, text);
    expect(await editor.findings()).toEqual(expected.map((line) => expect.stringMatching(line)));
  });

  test('of the templates follow their data file, unsaved or changed on the disk', async () => {
    const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
    const editor = await edit(PROJECT, { capabilities });
    await editor.type(APP);
    await editor.type('values.yaml');
    expect(await editor.findings()).toEqual([]);
    await editor.type('values.yaml', 'name: shop\nreplica: 2\n');
    expect(await editor.findings()).toEqual([`${APP}:2 replicas MISSPELT`]);
    await editor.close('values.yaml');
    expect(await editor.findings()).toEqual([]);

    expect(editor.registered).toMatchObject([{ method: 'workspace/didChangeWatchedFiles' }]);
    writeFiles(editor.folder, { 'values.yaml': 'nmae: shop' });
    const changes = [{ uri: editor.uriOf('values.yaml'), type: 2 }];
    await editor.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
    expect(await editor.findings()).toEqual([`${APP}:1 name MISSPELT`]);
    writeFiles(editor.folder, PROJECT);
    await editor.connection.sendNotification('textDocument/didSave', { textDocument: { uri: editor.uriOf(APP) } });
    expect(await editor.findings()).toEqual([]);
  });

  test('reach a file that is included, and stand once for several runs', async () => {
    const editor = await edit({
      ...PROJECT,
      [RUNS]: 'runs: [templates values.yaml, templates values.yaml --set name=x]',
      [APP]: `a: "&<< include('_part.yaml', { it: ingress }) >>"`,
      'templates/_part.yaml': 'on: 1',
    });
    await editor.type('templates/_part.yaml', 'on: << it.enabeld ?? 1 >>');
    expect(await editor.findings()).toEqual(['templates/_part.yaml:1 enabeld MISSPELT']);
    await editor.close('templates/_part.yaml');
    expect(await editor.findings()).toEqual([]);
  });

  test('of an included file that does not parse point to the call', async () => {
    const editor = await edit({ ...PROJECT, 'templates/_part.json': '{ ]' });
    await editor.type(APP, "a: << include('_part.json') >>\nb: << include('_gone.json') >>");
    await editor.findings();
    expect(editor.published.get('templates/_part.json')).toMatchObject([
      { relatedInformation: [{ location: { uri: editor.uriOf(APP) } }] },
    ]);
    expect(editor.published.get(APP)).toMatchObject([{ code: 'CALL', range: { start: { line: 1 } } }]);
  });

  test('take records as samples, and warn as the command does', async () => {
    const rows = `email\n${'a@example.com\n'.repeat(20_000)}"`;
    const editor = await edit({
      [RUNS]: 'runs: [t.json --each r.csv d.yaml --unset nope]',
      'r.csv': rows,
      'd.yaml': 'a: 1',
    });
    await editor.type('t.json', `{ "to": "<< emial ?? a >>" }`);
    expect(await editor.findings()).toEqual([expect.stringMatching(`^${RUNS}:1`), 't.json:1 emial MISSPELT']);
    expect(editor.published.get(RUNS)).toMatchObject([{ severity: 2 }]);
  });

  test('tell of a bad run at its line, and go on without its data', async () => {
    const editor = await edit(PROJECT);
    await editor.type(RUNS, 'runs:\n  - templates gone.yaml\n  - templates --strcit\n');
    await editor.type(APP, 'a: << name | uper >>');
    expect(await editor.findings()).toEqual([
      `${RUNS}:3 templates --strcit`,
      `${RUNS}:2 templates gone.yaml`,
      `${APP}:1 uper UNKNOWN_FILTER`,
    ]);
    await editor.type(RUNS, 'run: [templates]');
    expect(await editor.fixed(RUNS)).toBe('runs: [templates]');
  });
});

describe('a file that no run names', () => {
  test('is analysed by itself if it has a placeholder', async () => {
    const editor = await edit({ ...PROJECT, 'other/_h.yaml': '<< let port >>: 1' });
    await editor.type('other/a.yaml', "<< use '_h.yaml' >>: true\na: << prot ?? 1 >>\nb: << file('../values.yaml') >>");
    expect(await editor.findings()).toEqual(['other/a.yaml:2 prot MISSPELT']);
    await editor.type('other/a.yaml', 'a: "{{ b | uper }}"');
    expect(await editor.findings()).toEqual([]);
  });

  test.each([
    '{{- if .Values.on }}\nname: {{ include "x" . | nindent 4 }}\n{{- end }}\n',
    'a: {{ .Values.a }}\nrun: |\n  cat << EOF >> /etc/hosts\n  cat <<-"END" | tee >> x\n',
    'on: push\njobs:\n  a:\n    if: ${{ !cancelled() }}\n    run: cat <<EOF >> "$GITHUB_ENV"\n',
    'a: {{ b }}\nc: { <<: *base, run: echo >> log }\nd: cat <<< "$x" >> log',
    'steps:\n  - run: echo << parameters.name >> <<# pipeline.x >>\n  - key: v1-{{ checksum "lock" }}',
  ])('gets nothing as %j', async (text) => {
    const editor = await edit(PROJECT);
    await editor.type('chart/a.yaml', text);
    expect(await editor.findings()).toEqual([]);
    expect(editor.published.get('chart/a.yaml')).toEqual([]);
  });

  test('gets nothing if it is on no disk', async () => {
    const editor = await edit({});
    const textDocument = { uri: 'untitled:1', version: 1, languageId: 'yaml', text: '<< a | uper >>' };
    await editor.connection.sendNotification('textDocument/didOpen', { textDocument });
    expect(await editor.findings()).toEqual([]);
  });
});

describe('opening a folder', () => {
  test('runs no module and writes nothing', async () => {
    const editor = await edit({
      ...PROJECT,
      [RUNS]: 'runs: [templates values.yaml --import ./f.cjs -o out]',
      'f.cjs': "require('fs').writeFileSync(__dirname + '/ran', ''); exports.slug = String;",
    });
    const before = readdirSync(editor.folder, { recursive: true });
    await editor.type(APP, "a: << name | slug | matches('a') | optional >> << vault('x') >> << nmae >>");
    expect(await editor.findings()).toEqual([`${APP}:1 nmae MISSPELT`]);
    expect(readdirSync(editor.folder, { recursive: true })).toEqual(before);
  });

  test('does not let a run raise the limits', async () => {
    const editor = await edit({ [RUNS]: 'runs: [t.yaml --limit values=999999999999999]' });
    const levels = Array.from({ length: 40 }, (_, level) => `- &a${level + 1} [*a${level}, *a${level}]`);
    await editor.type('t.yaml', ['- &a0 << a >>', ...levels].join('\n'));
    expect(await editor.findings()).toEqual([expect.stringContaining('LIMIT')]);
  });

  test('waits for no pipe, and follows no link out of the root', async () => {
    const runs = 'runs:\n  - templates pipe\n  - templates --each pipe\n  - templates -\n';
    const editor = await edit({ ...PROJECT, [RUNS]: runs, 'secret.yaml': 'a: << a | uper >>' });
    execFileSync('mkfifo', [join(editor.folder, 'pipe')]);
    symlinkSync('../secret.yaml', join(editor.folder, 'templates/_link.yaml'));
    await editor.type(APP, "a: << include('_link.yaml') >>");
    await editor.findings();
    const said = [...editor.published.values()].flat().map(({ message }) => message);
    expect(said).toEqual([
      expect.stringContaining('cannot read standard input'),
      ...Array(2).fill(expect.stringContaining('only ordinary files')),
      expect.stringContaining('outside the root'),
    ]);
  });
});

describe('a quick fix', () => {
  test.each([
    ['a: 😀 << nmae | uper >> << ingress.enabeld ?? 1 >>', 'a: 😀 << nmae | upper >> << ingress.enabled ?? 1 >>'],
    ["'?<< name.startWith(''a'') >>': 1", "'?<< name.startsWith(''a'') >>': 1"],
    ['a: << ports >>', 'a: "&<< ports >>"'],
    ['a: "<< ports >>"', 'a: "&<< ports >>"'],
    ["a: 'v<< tag ?? 3.10 >>'", "a: 'v<< tag ?? ''3.10'' >>'"],
  ])('turns %j into %j', async (text, expected) => {
    const editor = await edit(PROJECT);
    await editor.type(APP, text);
    expect(await editor.fixed(APP)).toBe(expected);
    expect(await editor.actionsOf(APP, 1)).toEqual([]);
  });

  test('mends a key of the data inside its quotes, and a flag', async () => {
    const editor = await edit({ ...PROJECT, [RUNS]: 'runs: [templates values.yaml over.json]' });
    await editor.type('over.json', '{ "replica": 3 }');
    expect(await editor.fixed('over.json')).toBe('{ "replicas": 3 }');
    await editor.type(RUNS, 'runs: [templates values.yaml --strcit]');
    expect(await editor.fixed(RUNS)).toBe('runs: [templates values.yaml --strict]');
  });
});
