// bytecode.mjs loads this before the command. At the end, it adds to each part's cache what has been compiled of it.
const { readFileSync, writeFileSync } = require('node:fs');
const { basename, join } = require('node:path');
const vm = require('node:vm');

vm.Script = class extends vm.Script {
  constructor(code, options) {
    super(code, options);
    const { filename } = options;
    const cache = join(process.env.FOLDER, `${basename(filename)}.cache`);
    process.on('exit', () => writeFileSync(cache, Buffer.concat([readFileSync(filename), this.createCachedData()])));
  }
};
