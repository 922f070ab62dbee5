// @lazy checks
// Runs the pass and every check on it.
import { checkCalls } from './checks/calls.js';
import { checkConditions } from './checks/conditions.js';
import { checkKinds } from './checks/kinds.js';
import { checkMethod } from './checks/methods.js';
import { checkNames } from './checks/names.js';
import { Mistakes, type Mistake } from './mistakes.js';
import type { Notes } from './notes.js';
import { findSlips } from './slips.js';

/** All mistakes of the templates that the pass has gone through, but for their syntax errors. */
export function examine(notes: Notes): Mistake[] {
  const mistakes = new Mistakes([...notes.templates][0]!.settings.lenient);
  for (const parsed of notes.templates) findSlips(parsed, notes.data, mistakes);
  checkNames(notes, mistakes);
  checkKinds(notes, mistakes);
  checkCalls(notes, mistakes);
  checkConditions(notes, mistakes);
  return mistakes.list();
}

/** The methods that are nearly built-in ones. */
export function misspeltMethods({ applications }: Notes): Mistake[] {
  const mistakes = new Mistakes();
  for (const call of applications)
    if (call.role === 'method' && !call.builtIn) checkMethod({ ...call, isSure: false }, mistakes);
  return mistakes.list();
}
