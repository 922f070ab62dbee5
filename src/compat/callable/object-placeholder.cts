import main, {
  type Named as ItsNamed,
  type Options as ItsOptions,
  type Unresolved as ItsUnresolved,
} from '../object-placeholder.js';

const placeholder = main;
declare namespace placeholder {
  type Named = ItsNamed;
  type Options = ItsOptions;
  type Unresolved = ItsUnresolved;
}

export = placeholder;
