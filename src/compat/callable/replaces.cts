import main, { type Modifier as ItsModifier } from '../replaces.js';

const replaces = main;
declare namespace replaces {
  type Modifier = ItsModifier;
}

export = replaces;
