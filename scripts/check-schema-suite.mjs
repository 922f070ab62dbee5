// `node scripts/check-schema-suite.mjs FOLDER` runs the required cases of a checkout of
// json-schema-org/JSON-Schema-Test-Suite through the built package. It fails if one gets the wrong verdict.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FileError, renderFile } from 'deeplate/files';

const DRAFTS = {
  draft4: 'http://json-schema.org/draft-04/schema#',
  draft6: 'http://json-schema.org/draft-06/schema#',
  draft7: 'http://json-schema.org/draft-07/schema#',
  'draft2019-09': 'https://json-schema.org/draft/2019-09/schema',
  'draft2020-12': 'https://json-schema.org/draft/2020-12/schema',
};

const suite = resolve(process.argv[2]);
const folder = mkdtempSync(join(tmpdir(), 'deeplate-'));
const [template, schema] = ['template.json', 'schema.json'].map((name) => join(folder, name));

/** Whether a value fits, or else why the schema is refused. Only a result may be a value of any type. */
function verdictOn(value) {
  try {
    renderFile(template, { value }, { outputSchema: schema, root: suite });
    return true;
  } catch (error) {
    if (error.code === 'SCHEMA') return false;
    if (!(error instanceof FileError)) throw error;
    return error.message.replace(/^\S+ | "[^"]*"| at .*/gs, '');
  }
}

/** The suite expects a server for its folder `remotes`. These references name the files. */
function withLocalRemotes(text) {
  return text.replaceAll('http://localhost:1234', pathToFileURL(join(suite, 'remotes')).href);
}

function* outcomesOf(draft) {
  const tests = join(suite, 'tests', draft);
  for (const name of readdirSync(tests).filter((name) => name.endsWith('.json'))) {
    for (const group of JSON.parse(withLocalRemotes(readFileSync(join(tests, name), 'utf8')))) {
      const drafted = typeof group.schema === 'object' ? { $schema: DRAFTS[draft], ...group.schema } : group.schema;
      writeFileSync(schema, JSON.stringify(drafted));
      for (const { data, valid, description } of group.tests) {
        const verdict = verdictOn(data);
        if (verdict === !valid) process.exitCode = 1;
        yield verdict === valid ? 'right' : verdict === !valid ? `WRONG: ${name}: ${description}` : verdict;
      }
    }
  }
}

try {
  process.removeAllListeners('warning');
  writeFileSync(template, '"&<< value >>"');
  for (const draft of Object.keys(DRAFTS)) {
    const counts = {};
    for (const outcome of outcomesOf(draft)) counts[outcome] = (counts[outcome] ?? 0) + 1;
    console.log(draft, counts);
  }
} finally {
  rmSync(folder, { recursive: true });
}
