// The built-ins by which a template reads other files.
import { Fault } from '../../errors/fault.js';
import { readerOf } from '../../errors/locate.js';
import { namesGivenTo } from '../../filters/arguments.js';
import { FILE_COST } from '../../formats/costs.js';
import type { Home, Language } from '../../formats/template/language.js';
import { homeOf } from '../../formats/template/locate.js';
import { asFault } from '../../formats/template/used.js';
import { charge } from '../../runtime/budget.js';
import { defineFunction, type BuiltInFunction } from '../../runtime/built-in.js';
import { OMIT } from '../../runtime/omit.js';
import type { Run } from '../../runtime/run.js';
import type { Scope } from '../../runtime/scope.js';
import { demanded, miss } from '../../runtime/signals.js';
import { typeFault } from '../../runtime/values/kinds.js';
import { mapAll } from '../../runtime/waiter.js';
import type { Call } from '../../syntax/expressions.js';
import { asWritten } from '../../syntax/marked.js';
import { byName } from '../../syntax/signature.js';
import { FILE_FILTERS } from '../filters.js';
import { glob } from './glob.js';
import type { NamedFile, Shelf } from './shelf.js';

/** One call of a function, with the name or the pattern that it was given. */
interface FileCall {
  name: string;
  shelf: Shelf;
  run: Run;
  holder: Home;
  scope: Scope;
  node: Call;
}

/** Adds what only templates in files have. Without a shelf they read nothing. */
export function withFileBuiltIns(language: Language, shelf: Shelf | undefined): Language {
  const { settings } = language;
  const filters = new Map([...settings.filters, ...byName(FILE_FILTERS)]);
  const functions = new Map([...settings.functions, ...byName(fileFunctions(shelf))]);
  const openUsed: Language['openUsed'] = (name, holder) => {
    if (!shelf && settings.lenient) return undefined;
    if (!shelf) throw notAllowed('A use');
    const named = shelf.get(name, holder.file);
    shelf.read.add(named.realPath);
    return { id: named.realPath, file: named.templateFor(holder) };
  };
  return { ...language, openUsed, settings: { ...settings, filters, functions } };
}

/** What each render has paid for. A shelf outlives it, and must not make a later render cheaper. */
const paid = new WeakMap<Run, WeakSet<object>>();

function payOnce(run: Run, thing: object, values: number, characters = 0): void {
  const things = paid.get(run) ?? new WeakSet();
  if (things.has(thing)) return;
  charge(run, Math.ceil(values), characters);
  paid.set(run, things.add(thing));
}

function open({ name, shelf, run, holder }: FileCall): NamedFile {
  if (!paid.has(run)) shelf.tidy();
  const file = shelf.get(name, holder.file);
  shelf.read.add(file.realPath);
  payOnce(run, file, FILE_COST.openedFile, file.bytes.length);
  return file;
}

function load(call: FileCall): unknown {
  const { data } = open(call);
  payOnce(call.run, data, FILE_COST.parserStart + data.cost);
  return data.value;
}

function include(call: FileCall, names: unknown): unknown {
  const { run, holder, scope, node } = call;
  const file = open(call);
  const { parameters, values } = namesGivenTo('include', run, names);
  const documents = file.documentsFor(holder, parameters);
  const size = documents.reduce((sum, { program, document }) => sum + program.template.size + document.size.values, 0);
  payOnce(run, documents, FILE_COST.parserStart + size, documents[0]?.allowance.spent.characters);

  const results = mapAll(run, documents, ({ program }) => program.renderWithin(run, values, node, scope));
  if (documents.length > 1) return results.filter((result) => result !== OMIT);
  return documents.length === 1 ? results[0] : OMIT;
}

function fileFunctions(shelf: Shelf | undefined): BuiltInFunction[] {
  function define(head: string, help: string, body: (call: FileCall, argument: unknown) => unknown): BuiltInFunction {
    const declared: BuiltInFunction = defineFunction(head, help, (run, args, at, scope, node) => {
      // Other tools have these names too.
      if (!shelf && run.settings.lenient) return demanded(miss(run, node));
      if (!shelf) throw notAllowed(`The function ${declared.name}`);
      if (args.length > declared.most) throw new Fault('TYPE', `Too many arguments for the function ${declared.name}`);
      const name = asWritten(args[0]);
      if (typeof name !== 'string') throw typeFault('the name of a file', name);
      // A placeholder in the data, under `recursive`, counts as one of the template that read it.
      const holder = homeOf((readerOf(at.place) ?? at).place);
      charge(run, 0, name.length);
      return asFault(() => body({ name, shelf, run, holder, scope, node }, args[1]));
    });
    return declared;
  }

  return [
    define('file(name: text/number) -> text [reads files]', "A file's text", (call) => open(call).text),
    define('load(name: text/number) -> any [reads files]', "A file's data", load),
    define(
      'include(name: text/number, names?: object) -> included [reads files, renders]',
      'A file, rendered as a template',
      include,
    ),
    define('glob(pattern: text) -> list<text> [reads files]', 'The names of the files that match, sorted', (call) =>
      glob(call.run, call.name, call.shelf.folderOf(call.holder.file), call.shelf.roots),
    ),
  ];
}

function notAllowed(subject: string): Fault {
  return new Fault('CALL', `${subject} reads nothing without the option root`, {
    hint: 'Name the folder that templates may read: --root DIR on the command line.',
  });
}
