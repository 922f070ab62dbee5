import type { Settings } from '../runtime/run.js';
import type { Template } from '../syntax/nodes.js';
import { finishRun, startRun } from './program.js';

/** In a browser the size of the bundle counts for more than speed, so there `render` always walks. */
export class OneCallEngine {
  constructor(private readonly template: Template) {}

  render(data: unknown, settings: Settings): unknown {
    return finishRun(startRun(this.template, settings, data));
  }
}
