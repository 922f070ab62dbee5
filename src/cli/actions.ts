import { gatherData } from '../files/data/load.js';
import { STANDARD, type Io } from '../files/io.js';
import { writeTo } from '../files/output/destination.js';
import { Printer } from '../files/output/printer.js';
import { forEachRecord } from '../files/records/each.js';
import { createChecker } from '../files/template/checker.js';
import { loadTemplate, type Template } from '../files/template/load.js';
import { createRenderer } from '../files/template/renderer.js';
import { variablesOf } from '../files/template/variables.js';
import { formatOfName, type Format } from '../formats/format.js';
import { Problem } from '../formats/problem.js';
import { printable } from '../formats/text.js';
import type { Command } from './arguments.js';
import { progressFor } from './progress.js';
import type { Reporter } from './report.js';

export async function renderTemplate(command: Command, io: Io): Promise<void> {
  const template = loadTemplate(command.template ?? STANDARD, command, command.format === 'text');
  const format = chooseFormat(command, template);
  const renderers = template.documents.map((document) => createRenderer(template, document, command, format));
  const { data } = gatherData(command);

  const several = command.each !== undefined || renderers.length > 1;
  const printer = new Printer(format, several, template, command.limits);
  const print = (given: unknown): void => {
    printer.renewLimit();
    for (const render of renderers) printer.print(render(given));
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
  const template = loadTemplate(command.template ?? STANDARD, command, command.format === 'text');
  const report = (problem: Problem): void => reporter.report(problem);
  const check = createChecker(template, command, chooseFormat(command, template), report);
  const { data } = gatherData(command);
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
  const template = loadTemplate(command.template ?? STANDARD, command, command.format === 'text');
  const variables = variablesOf(template, command);
  const format = command.format ?? formatOfName(command.output) ?? 'text';
  const lines = variables.map(({ path, required }) => `${printable(path)}${required ? '' : ' (optional)'}`);

  const printer = new Printer(format, false, {}, command.limits);
  printer.print(format === 'text' ? lines : variables);
  await writeTo(command.output, io, (write) => write(printer.take()));
}
