#!/usr/bin/env node
// Starts the command. Compiling would be most of its time, so each part is run from the bytecode that the build has
// left for this version of Node. Without that, the part is loaded as any other module.
'use strict';
const { readFileSync } = require('node:fs');
const Module = require('node:module');
const { dirname, join, sep } = require('node:path');
const vm = require('node:vm');

const CACHES = join(__dirname, '../bytecode', `${process.platform}-${process.arch}-${process.version}`);
// Node knows no source map of a script.
const isOff = process.env.NODE_DISABLE_COMPILE_CACHE || process.sourceMapsEnabled;

/** A cache starts with the source that it was made from, because the engine compares only their lengths. */
function scriptOf(filename) {
  let cache;
  try {
    cache = readFileSync(`${CACHES}${filename.slice(filename.lastIndexOf(sep))}.cache`);
  } catch {
    return undefined;
  }
  const source = readFileSync(filename);
  if (!source.equals(cache.subarray(0, source.length))) return undefined;
  const cachedData = cache.subarray(source.length);
  return new vm.Script(`(function (module, require, __dirname) {${source}\n})`, { filename, cachedData });
}

function load(filename) {
  if (require.cache[filename]) return require.cache[filename].exports;
  const script = isOff ? undefined : scriptOf(filename);
  if (!script) return require(filename);
  // So that a module from --import gets the same parts.
  const part = (require.cache[filename] = Object.assign(new Module(filename, module), { filename, loaded: true }));
  const folder = dirname(filename);
  script.runInThisContext()(part, (name) => (name.startsWith('.') ? load(join(folder, name)) : require(name)), folder);
  return part.exports;
}

load(join(__dirname, 'command.js'));
