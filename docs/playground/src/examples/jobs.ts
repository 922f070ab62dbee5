// The jobs of examples/, from the very files that `npm start` renders.
import composeFile from '../../../../examples/compose/compose.yaml';
import composeEnv from '../../../../examples/compose/local.env';
import app from '../../../../examples/kubernetes/app.yaml';
import production from '../../../../examples/kubernetes/production.yaml';
import values from '../../../../examples/kubernetes/values.yaml';
import { readDotenv } from '../../../../src/formats/dotenv/read.js';
import { Reading } from '../../../../src/formats/reading.js';
import { DEFAULT_LIMITS } from '../../../../src/syntax/grammar.js';
import { print } from '../print.js';
import type { Input } from '../state.js';

/** Its inputs are YAML. */
export interface Job extends Partial<Record<Input, string>> {
  title: string;
  about: string;
}

function yamlOfEnv(text: string): string {
  const reading = new Reading({ name: '.env', text, role: 'data' }, DEFAULT_LIMITS);
  return print([readDotenv(reading, { environment: new Map(), earlier: new Map() }).value], 'yaml').text;
}

export const JOBS: Job[] = [
  {
    title: 'A Kubernetes manifest',
    about: 'Two documents from two layers of data: the defaults, and what production overrides.',
    template: app,
    data: `${values}---\n${production}`,
  },
  {
    title: 'A Compose file',
    about: 'The placeholders of Compose and envsubst, filled from the variables of a .env file.',
    template: composeFile,
    data: yamlOfEnv(composeEnv),
    options: 'syntax: shell\n',
  },
];
