import { TemplateError } from '../errors/template-error.js';
import { forTrial } from '../runtime/chance.js';
import type { Settings } from '../runtime/settings.js';
import type { Template } from '../syntax/nodes.js';
import { collectErrors } from './check.js';
import { Engine } from './engine.js';
import { prepare, startRun } from './prepare.js';
import { variablesOf, type Variable } from './variables.js';

/** A template that has been parsed once, with all that can be done with it. It keeps its syntax errors. */
export class Program {
  readonly template: Template;
  readonly syntaxErrors: readonly TemplateError[];
  private readonly engine: Engine;

  /** `document` stands for the template's file, and `documentOf` finds it again from the place of an error or a value. */
  constructor(
    source: unknown,
    readonly settings: Settings,
    document?: unknown,
  ) {
    const errors: TemplateError[] = [];
    const place = { parent: undefined, key: '', object: undefined, document };
    try {
      this.template = prepare(source, settings, { place, errors });
    } catch (thrown) {
      if (!(thrown instanceof TemplateError)) throw thrown;
      // A limit or a circle has ended the parse, so there is nothing left to check.
      errors.push(thrown);
      this.template = prepare(undefined, settings);
    }
    this.syntaxErrors = errors;
    this.engine = new Engine(this.template);
  }

  get variables(): Variable[] {
    return variablesOf(this.template, this.settings);
  }

  render(data: unknown): unknown {
    this.assertParsed();
    return this.engine.render(data, this.settings);
  }

  /** The syntax errors, and then every error that the rest of the template meets with this data. */
  check(data: unknown): TemplateError[] {
    return [...this.syntaxErrors, ...collectErrors(this.template, startRun(forTrial(this.settings), data))];
  }

  assertParsed(): void {
    if (this.syntaxErrors[0]) throw this.syntaxErrors[0];
  }
}
