import type { Settings } from '../runtime/settings.js';
import type { Template } from '../syntax/nodes.js';
import { startRun, walkWhole } from './prepare.js';

/** In a browser the size of the bundle counts for more than speed, so there `render` always walks. */
export class OneCallEngine {
  constructor(readonly template: Template) {}

  render(data: unknown, settings: Settings): unknown {
    return walkWhole(this.template, startRun(settings, data));
  }
}
