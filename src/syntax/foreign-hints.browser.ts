// The tables of other tools' spellings help a template's author, and would cost every visitor of a page 2 kB.
import type * as Full from './foreign-hints.js';

export const foreignCallHint: typeof Full.foreignCallHint = () => undefined;
export const foreignNameHint: typeof Full.foreignNameHint = () => undefined;
export const foreignSyntaxHint: typeof Full.foreignSyntaxHint = () => undefined;
