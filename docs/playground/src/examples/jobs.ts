// The jobs of examples/, from their very files. A manifest stands in for the chart, which needs a folder.
import composeFile from '../../../../examples/compose/compose.yaml';
import composeEnv from '../../../../examples/compose/local.env';
import event from '../../../../examples/push/event.json';
import push from '../../../../examples/push/template.yaml';
import shop from '../../../../examples/shop/template.yaml';
import { readDotenv } from '../../../../src/formats/dotenv/read.js';
import { Reading } from '../../../../src/formats/reading.js';
import { DEFAULT_LIMITS } from '../../../../src/syntax/grammar.js';
import { print } from '../print.js';
import type { Input } from '../state.js';
import app from './kubernetes/app.yaml';
import production from './kubernetes/production.yaml';
import values from './kubernetes/values.yaml';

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
    title: 'A push event as a chat message',
    about: 'Edit anything: the result follows as you type. Choose a value of the result to see where it came from.',
    template: push,
    data: print([{ ...event, reader: { zone: 'Asia/Tokyo' } }], 'yaml').text,
  },
  {
    title: 'Fixtures for a shop',
    about: '50 users and 200 orders from no data at all. Change the seed, and you get others.',
    template: shop,
    options: "seed: 1\nnow: '2025-03-31'\n",
  },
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
