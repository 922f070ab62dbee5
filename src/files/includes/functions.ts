// The functions by which a template reads other files.
import { Fault } from '../../errors/fault.js';
import { Problem } from '../../formats/problem.js';
import type { CompiledDocument } from '../../formats/template/compile.js';
import { homeOf } from '../../formats/template/locate.js';
import { charge } from '../../runtime/budget.js';
import { defineFunction, type BuiltInFunction } from '../../runtime/built-in.js';
import { OMIT } from '../../runtime/omit.js';
import type { Run } from '../../runtime/run.js';
import type { Scope } from '../../runtime/scope.js';
import { demanded, miss } from '../../runtime/signals.js';
import { entriesOf, toKey } from '../../runtime/values/collections.js';
import { typeFault } from '../../runtime/values/kinds.js';
import { deeplySettled, mapAll } from '../../runtime/waiter.js';
import { COST } from '../../syntax/costs.js';
import type { Call } from '../../syntax/expressions.js';
import { asWritten } from '../../syntax/marked.js';
import { namingFault } from '../../syntax/names.js';
import type { NamedFile } from './named-file.js';
import type { Shelf } from './shelf.js';

/** One call of a function, with the file that it names. */
interface FileCall {
  file: NamedFile;
  run: Run;
  holder: CompiledDocument;
  scope: Scope;
  node: Call;
}

/** What each render has paid for. A shelf outlives it, and must not make a later render cheaper. */
const paid = new WeakMap<Run, WeakSet<object>>();

function payOnce(run: Run, thing: object, values: number, characters = 0): void {
  const things = paid.get(run) ?? new WeakSet();
  if (things.has(thing)) return;
  charge(run, Math.ceil(values), characters);
  paid.set(run, things.add(thing));
}

function load({ file, run }: FileCall): unknown {
  const { data } = file;
  payOnce(run, data, COST.parserStart + data.cost);
  return data.value;
}

function include({ file, run, holder, scope, node }: FileCall, names: unknown): unknown {
  const entries = names === undefined ? [] : entriesOf(run, deeplySettled(run, names), 'an object of names');
  const parameters = entries.map(([key]) => toKey(run, key));
  // Its own message would quote a key, which may be data.
  if (namingFault(parameters)) throw new Fault('TYPE', 'Each key that include is given must be a name');
  const documents = file.documentsFor(holder, parameters);
  const size = documents.reduce((sum, { program, document }) => sum + program.template.size + document.size.values, 0);
  payOnce(run, documents, COST.parserStart + size);

  const values = entries.map(([, value]) => value);
  const results = mapAll(run, documents, ({ program }) => program.renderWithin(run, values, node, scope));
  if (documents.length > 1) return results.filter((result) => result !== OMIT);
  return documents.length === 1 ? results[0] : OMIT;
}

/** Without a shelf they read nothing. */
export function fileFunctions(shelf: Shelf | undefined): BuiltInFunction[] {
  function define(head: string, help: string, body: (call: FileCall, argument: unknown) => unknown): BuiltInFunction {
    const declared: BuiltInFunction = defineFunction(head, help, (run, args, _, scope, node) => {
      // Other tools have these names too.
      if (!shelf && run.settings.lenient) return demanded(miss(run, node));
      if (!shelf) throw notAllowed(declared.name);
      if (args.length > declared.most) throw new Fault('TYPE', `Too many arguments for the function ${declared.name}`);
      const name = asWritten(args[0]);
      if (typeof name !== 'string') throw typeFault('the name of a file', name);
      // A placeholder in the data, under `recursive`, counts as one of the template that read it.
      const holder = homeOf(scope.frame.template.root.place) as CompiledDocument;
      try {
        charge(run, 0, name.length);
        if (!paid.has(run)) shelf.tidy();
        const file = shelf.get(name, holder.file);
        shelf.read.add(file.realPath);
        payOnce(run, file, COST.openedFile, file.bytes.length);
        return body({ file, run, holder, scope, node }, args[1]);
      } catch (thrown) {
        if (!(thrown instanceof Problem)) throw thrown;
        throw new Fault(thrown.details.limit ? 'LIMIT' : 'CALL', thrown.message, { cause: thrown });
      }
    });
    return declared;
  }

  return [
    define('file(name: text/number) -> text [reads files]', "A file's text", ({ file }) => file.text),
    define('load(name: text/number) -> any [reads files]', "A file's data", load),
    define(
      'include(name: text/number, names?: object) -> included [reads files, renders]',
      'A file, rendered as a template',
      include,
    ),
  ];
}

function notAllowed(name: string): Fault {
  return new Fault('CALL', `The function ${name} reads nothing without the option root`, {
    hint: 'Name the folder that templates may read: --root DIR on the command line.',
  });
}
