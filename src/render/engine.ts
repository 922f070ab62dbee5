import type { Settings } from '../runtime/settings.js';
import type { Template } from '../syntax/nodes.js';
import { generate, type Generated } from './generator/generate.js';
import type { MouldRoom } from './generator/moulds.js';
import { startRun, walkWhole } from './prepare.js';

/** Generating code for a template costs about as much as walking this many values for each unit of its size. */
const PAYBACK = 40;
/** What any template adds to its size, and what any render adds to its work. */
const OVERHEAD = 10;
const START = 2;
/**
 * Each self-reference leads to a function, which takes thousands of calls to be optimised. Until then, the more of them
 * there are, the more each lags behind the walker. This is that loss in values, for the square of their number.
 */
const WARM_UP = 15;

/** In characters of code, which is some hundred moulds. */
const MOULDS_OF_TEMPLATE = 500_000;

/** Renders one template many times: with the walker at first, and with generated code once that has been earned. */
export class Engine {
  private generated: Generated | undefined;
  /** The work left until code is generated. */
  private due: number;

  constructor(
    readonly template: Template,
    private readonly room: MouldRoom = { characters: MOULDS_OF_TEMPLATE },
  ) {
    const references = template.paths.filter(({ reach }) => typeof reach === 'object').length;
    this.due = PAYBACK * (template.size + OVERHEAD) + WARM_UP * references ** 2;
  }

  render(data: unknown, settings: Settings): unknown {
    return this.generated ? this.generated(data, settings) : this.walk(data, settings);
  }

  private walk(data: unknown, settings: Settings): unknown {
    if (this.due <= 0) {
      this.due = Infinity;
      this.generated = generate(this.template, settings, this.room);
      return this.render(data, settings);
    }
    const run = startRun(settings, data);
    try {
      return walkWhole(this.template, run);
    } finally {
      // With no limit, what is left tells nothing, and the template's own size stands in.
      const work = settings.limits.values - run.budget.values;
      this.due -= START + (Number.isFinite(work) ? work : this.template.size);
    }
  }
}
