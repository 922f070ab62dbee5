import main, { type Options as ItsOptions, type Resolve as ItsResolve } from '../expand.js';

const expand = main;
declare namespace expand {
  type Options = ItsOptions;
  type Resolve = ItsResolve;
}

export = expand;
