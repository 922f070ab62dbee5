import { print } from '../print.js';
import { stateOf, type Format, type State } from '../state.js';
import { JOBS } from './jobs.js';
import { TOUR } from './tour.js';

export interface Example {
  title: string;
  about: string;
  /** A job stays in the format of its files, which have comments. */
  stateIn(format: Format): State;
}

export const MENU: Record<string, Example[]> = {
  'Real jobs': JOBS.map((job) => ({ ...job, stateIn: () => stateOf('yaml', (input) => job[input] ?? '') })),
  'The language, step by step': TOUR.map((lesson) => ({
    ...lesson,
    stateIn: (format) => stateOf(format, (input) => print([lesson[input]], format).text),
  })),
};

export const EXAMPLES = Object.values(MENU).flat();
