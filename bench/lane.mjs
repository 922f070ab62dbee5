// The process of one contender. It does what race.mjs asks, and is idle in between.
import { createTimer } from './timing.mjs';

const ready = createTimer(JSON.parse(process.argv[2]));
process.on('message', async ([method, argument]) => process.send(await (await ready)[method](argument)));
