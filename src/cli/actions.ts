import type { Command } from './arguments.js';
import { loadData } from './data/load.js';
import { forEachRecord } from './each.js';
import { formatOfName, type Format } from './formats.js';
import type { Io } from './io.js';
import { writeTo } from './output/destination.js';
import { Printer } from './output/printer.js';
import { Problem } from './problem.js';
import type { Reporter } from './report.js';
import { createChecker } from './template/checker.js';
import { loadTemplate, type Template } from './template/load.js';
import { createRenderer } from './template/renderer.js';
import { variablesOf } from './template/variables.js';
import { printable } from './text.js';

export async function renderTemplate(command: Command, io: Io): Promise<void> {
  const template = await loadTemplate(command, io);
  const format = chooseFormat(command, template);
  const renderers = template.documents.map((document) => createRenderer(template, document, command, format));
  const data = await loadData(command, io);

  const several = command.each !== undefined || renderers.length > 1;
  const printer = new Printer(format, several, template, command.limits);
  const print = (given: unknown): void => {
    printer.renewLimit();
    for (const render of renderers) printer.print(render(given));
  };

  await writeTo(command.output, io, async (write) => {
    const flush = (): Promise<void> => write(printer.take());
    if (command.each === undefined) print(data);
    else await forEachRecord(command, data, io, { use: print, isFull: () => printer.isFull(), flush });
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
  const template = await loadTemplate(command, io);
  const report = (problem: Problem): void => reporter.report(problem);
  const check = createChecker(template, command, chooseFormat(command, template), report);
  const data = await loadData(command, io);
  if (command.each === undefined) return check(data).forEach(report);

  const use = (record: unknown, place: () => string): void => {
    for (const { message, details } of check(record)) report(new Problem(message, { ...details, record: place() }));
  };
  const isFull = (): boolean => io.stderr.writableNeedDrain;
  const flush = (): Promise<void> => new Promise((resolve) => io.stderr.write('', () => resolve()));
  await forEachRecord(command, data, io, { use, isFull, flush, skip: report });
}

export async function listVariables(command: Command, io: Io): Promise<void> {
  const template = await loadTemplate(command, io);
  const variables = variablesOf(template, command);
  const format = command.format ?? formatOfName(command.output) ?? 'text';
  const lines = variables.map(({ path, required }) => `${printable(path)}${required ? '' : ' (optional)'}`);

  const printer = new Printer(format, false, {}, command.limits);
  printer.print(format === 'text' ? lines : variables);
  await writeTo(command.output, io, (write) => write(printer.take()));
}
