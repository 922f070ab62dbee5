// Jobs that people write every day. Each is `{ title, template, data(n), byHand }`.
import { ours, parsed } from '../../contenders.mjs';
import * as casts from './casts.mjs';
import * as chart from './chart.mjs';
import * as dates from './dates.mjs';
import * as join from './join.mjs';
import * as money from './money.mjs';
import * as references from './references.mjs';
import * as text from './text.mjs';

const jobs = Object.entries({ ...join, ...chart, ...money, ...dates, ...casts, ...references, ...text });

export const EVERYDAY = Object.fromEntries(
  jobs.map(([name, job]) => [name, { title: job.title, sample: parsed(job.data), contenders: ours(job) }]),
);
