import * as waiting from './async.mjs';
import compose from './compose.mjs';
import config from './config.mjs';
import { EVERYDAY } from './everyday/index.mjs';
import fixtures from './fixtures.mjs';
import instances from './instances.mjs';
import keyed from './keyed.mjs';
import reshape from './reshape.mjs';
import rows from './rows.mjs';
import settings from './settings.mjs';
import { copy, references, sentence } from './small.mjs';
import tree from './tree.mjs';
import unseen from './unseen.mjs';
import webhook from './webhook.mjs';

/** The jobs that stand for the language as a whole. */
export const MAIN = { config, rows, webhook, settings, instances, compose, fixtures, keyed, reshape, tree };

export const WORKLOADS = { ...MAIN, ...EVERYDAY, unseen, sentence, references, copy, ...waiting };
