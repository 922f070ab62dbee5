// Divides the modules into parts, which are the files that Node loads. It takes longer to find and load many small
// files than to render a config, and it reads all of a file before it runs any: so there are few parts, and each holds
// only what is needed together.
import { COMMAND, ENTRIES, FILES, MAIN } from './source.mjs';

const CORE = 'core';
const WITH_NODE = /^src\/(files|cli)\//;

const intersect = (sets) => sets.reduce((all, set) => new Set([...all].filter((member) => set.has(member))));

/** The modules that are loaded by themselves, which are the entries and what is imported late, by the name of their part. */
function rootsOf(modules) {
  const files = new Set([...ENTRIES.map(({ source }) => source), COMMAND]);
  const reached = new Set(files);
  for (const importer of reached) {
    for (const { file, isLate } of modules.get(importer).imports) {
      reached.add(file);
      if (isLate) files.add(file);
    }
  }
  const roots = new Map();
  for (const file of files) {
    const part = file === MAIN ? CORE : modules.get(file).part;
    roots.set(part, [...(roots.get(part) ?? []), file]);
  }
  for (const [part, members] of roots) {
    const withNode = members.filter((file) => WITH_NODE.test(file));
    if (withNode.length > 0 && withNode.length < members.length) {
      throw new Error(`The part "${part}" is the library's, and ${withNode[0]} would bring Node's modules into it`);
    }
  }
  return roots;
}

/** All that is loaded with these files, and what that may load later. */
function reachOf(files, modules) {
  const [now, later] = [new Set(files), new Set()];
  for (const importer of now) {
    for (const { file, isLate } of modules.get(importer).imports) (isLate ? later : now).add(file);
  }
  return { now, later };
}

/** For each part, those that are loaded before it, whichever way leads to it. */
function forerunnersOf(roots, reaches) {
  const names = [...roots.keys()];
  const partOf = (file) => names.find((name) => roots.get(name).includes(file));
  const before = new Map(names.map((name) => [name, new Set(names)]));
  const fixed = new Map(ENTRIES.map(({ source }) => [partOf(source), [CORE]]));
  fixed.set(CORE, []).set(partOf(COMMAND), [CORE, partOf(FILES)]);
  for (const [name, parts] of fixed) before.set(name, new Set(parts));

  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (const name of names.filter((part) => !fixed.has(part))) {
      const loaders = names.filter((part) => roots.get(name).some((file) => reaches.get(part).later.has(file)));
      const common = intersect(loaders.map((part) => new Set([part, ...before.get(part)])));
      common.delete(name);
      hasChanged ||= common.size < before.get(name).size;
      before.set(name, common);
    }
  }
  return before;
}

/**
 * The name of the part that each module is in. That is the first part to need it on every way to it. Where there is no
 * such part, the parts that need it share one more, such as `async+trace`. So no part imports one that imports it.
 */
export function homesOf(modules) {
  const roots = rootsOf(modules);
  const reaches = new Map([...roots].map(([name, files]) => [name, reachOf(files, modules)]));
  const before = forerunnersOf(roots, reaches);
  const homes = new Map();
  for (const file of modules.keys()) {
    const users = [...roots.keys()].filter((name) => reaches.get(name).now.has(file));
    const firsts = users.filter((name) => !users.some((other) => before.get(name).has(other)));
    if (firsts.length > 0) homes.set(file, firsts.sort().join('+'));
  }
  return homes;
}
