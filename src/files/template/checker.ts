import type { Limits } from '../../errors/fault.js';
import type { Format } from '../../formats/format.js';
import { Problem } from '../../formats/problem.js';
import type { CompiledDocument } from '../../formats/template/compile.js';
import { Printer } from '../output/printer.js';
import type { Template } from './load.js';

/** Gives a function that finds the problems that a template has with some data, but for its syntax errors. */
export function createChecker(template: Template, format: Format, limits: Limits): (data: unknown) => Problem[] {
  const printer = new Printer(format, true, template, limits);

  function check(document: CompiledDocument, data: unknown): Problem[] {
    const problems = document.check(data);
    if (problems.length > 0 || document.program.syntaxErrors.length > 0) return problems;
    // A result may still be too large, or not fit the format.
    try {
      printer.print(document.render(data));
      printer.take();
      return [];
    } catch (thrown) {
      if (!(thrown instanceof Problem)) throw thrown;
      return [thrown];
    }
  }

  return (data) => {
    printer.renewLimit();
    return template.compiled.flatMap((document) => check(document, data));
  };
}
