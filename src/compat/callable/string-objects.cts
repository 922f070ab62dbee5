import main, { type Schema as ItsSchema } from '../string-objects.js';

const fill = main;
declare namespace fill {
  type Schema = ItsSchema;
}

export = fill;
