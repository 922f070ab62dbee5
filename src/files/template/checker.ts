import { pairsOf } from '../../formats/delimiters.js';
import type { Format } from '../../formats/format.js';
import { Locator } from '../../formats/locator.js';
import { Problem } from '../../formats/problem.js';
import type { Document } from '../../formats/reading.js';
import { plainValueOf } from '../../formats/spelling.js';
import { compile, TemplateError } from '../../index.js';
import type { TemplateOptions } from '../job.js';
import { Printer } from '../output/printer.js';
import type { Template } from './load.js';
import { optionsFor } from './options.js';
import { Repairer } from './repair.js';

export type Checker = (data: unknown) => Problem[];

/** Each syntax error costs one more compilation, so a huge template full of them is given up after this long. */
const PATIENCE_MS = 3000;

/** Reports every syntax error at once, and returns a function that finds the problems with some data. */
export function createChecker(
  template: Template,
  command: TemplateOptions,
  format: Format,
  report: (problem: Problem) => void,
): Checker {
  const deadline = Date.now() + PATIENCE_MS;
  const printer = new Printer(format, true, template, command.limits);

  function compileDocument(document: Document): Checker[] {
    const options = optionsFor(template, document, command);
    const locator = new Locator(template, document);
    const holder = { value: plainValueOf(document) };
    const repairer = new Repairer(holder, locator, pairsOf(command)[0]!);
    for (;;) {
      try {
        return [checkerOf(compile(holder.value, options), locator)];
      } catch (thrown) {
        if (!(thrown instanceof TemplateError)) throw thrown;
        report(locator.problem(thrown));
        if (Date.now() > deadline) {
          throw new Problem('Too many syntax errors: there may be more problems', { source: template.source });
        }
        if (!repairer.repair(thrown)) return [];
      }
    }
  }

  function checkerOf(compiled: ReturnType<typeof compile>, locator: Locator): Checker {
    return (data) => {
      locator.reset();
      const errors = compiled.check(data);
      if (errors.length > 0) return errors.map((error) => locator.problem(error));
      // A result may still be too large, or not fit the format.
      try {
        printer.print(locator.guard(compiled, data));
        printer.take();
        return [];
      } catch (thrown) {
        if (!(thrown instanceof Problem)) throw thrown;
        return [thrown];
      }
    };
  }

  const checkers = template.documents.flatMap(compileDocument);
  return (data) => {
    printer.renewLimit();
    return checkers.flatMap((check) => check(data));
  };
}
