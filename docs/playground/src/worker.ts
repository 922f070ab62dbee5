// Everything that reads the user's text runs here, where it can be stopped and cannot freeze the page.
import { hover, suggest } from './assist.js';
import { convert } from './convert.js';
import { reportOn } from './report.js';

const jobs = { convert, hover, reportOn, suggest };
export type Jobs = typeof jobs;

export type Reply = { kind: 'started' } | { kind: 'done'; value: unknown };

onmessage = ({ data: [name, ...args] }: MessageEvent<[keyof Jobs, ...unknown[]]>) => {
  postMessage({ kind: 'started' } satisfies Reply);
  postMessage({ kind: 'done', value: Reflect.apply(jobs[name], undefined, args) } satisfies Reply);
};
