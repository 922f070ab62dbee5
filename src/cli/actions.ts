import { gatherData } from '../files/data/load.js';
import { STANDARD, type Io } from '../files/io.js';
import { writeTo } from '../files/output/destination.js';
import { Printer } from '../files/output/printer.js';
import { forEachRecord } from '../files/records/each.js';
import { createChecker } from '../files/template/checker.js';
import { loadTemplate, type Template } from '../files/template/load.js';
import { formatOfName, type Format } from '../formats/format.js';
import { Problem } from '../formats/problem.js';
import { assertParsed, variablesOf } from '../formats/template/compile.js';
import { printable } from '../formats/text.js';
import type { Command } from './arguments.js';
import { progressFor } from './progress.js';
import type { Reporter } from './report.js';

export async function renderTemplate(command: Command, io: Io): Promise<void> {
  const template = loadTemplate(command.template ?? STANDARD, command);
  const format = chooseFormat(command, template);
  const { data } = gatherData(command);
  assertParsed(template.compiled, data);

  const several = command.each !== undefined || template.compiled.length > 1;
  const printer = new Printer(format, several, template, command.limits);
  const print = (given: unknown): void => {
    printer.renewLimit();
    for (const document of template.compiled) printer.print(document.render(given));
  };

  await writeTo(command.output, io, async (write) => {
    const flush = (): Promise<void> => write(printer.take());
    if (command.each === undefined) print(data);
    else
      await forEachRecord(command.each, data, command, io, {
        progress: progressFor(command, io),
        use: print,
        isFull: () => printer.isFull(),
        flush,
      });
    printer.end();
    await flush();
  });
}

function chooseFormat({ format, output, each }: Command, template: Template): Format {
  if (format) return format;
  // Text such as app.yaml.tpl is in its format already, whatever the output is called.
  if (template.format === 'text') return 'text';
  return formatOfName(output) ?? (each === undefined ? template.format : 'jsonl');
}

export async function checkTemplate(command: Command, io: Io, reporter: Reporter): Promise<void> {
  const template = loadTemplate(command.template ?? STANDARD, command);
  const report = (problem: Problem): void => reporter.report(problem);
  const check = createChecker(template, chooseFormat(command, template), command.limits);
  const { data } = gatherData(command);
  for (const document of template.compiled) document.syntaxProblems(data).forEach(report);
  if (command.each === undefined) return check(data).forEach(report);

  const use = (record: unknown, place: () => string): void => {
    for (const { message, details } of check(record)) report(new Problem(message, { ...details, record: place() }));
  };
  const isFull = (): boolean => io.stderr.writableNeedDrain;
  const flush = (): Promise<void> => new Promise((resolve) => io.stderr.write('', () => resolve()));
  await forEachRecord(command.each, data, command, io, {
    progress: progressFor(command, io),
    use,
    isFull,
    flush,
    skip: report,
  });
}

export async function listVariables(command: Command, io: Io): Promise<void> {
  const template = loadTemplate(command.template ?? STANDARD, command);
  assertParsed(template.compiled);
  const variables = variablesOf(template.compiled);
  const format = command.format ?? formatOfName(command.output) ?? 'text';
  const lines = variables.map(({ path, required }) => `${printable(path)}${required ? '' : ' (optional)'}`);

  const printer = new Printer(format, false, {}, command.limits);
  printer.print(format === 'text' ? lines : variables);
  await writeTo(command.output, io, (write) => write(printer.take()));
}
