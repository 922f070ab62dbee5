// bytecode.mjs loads this before the command. At the end, it adds to each part's cache what has been compiled of it.
const { readFileSync, writeFileSync } = require('node:fs');
const { basename, join } = require('node:path');
const vm = require('node:vm');

const scripts = new Map();

vm.Script = class extends vm.Script {
  constructor(code, options) {
    super(code, options);
    scripts.set(options.filename, this);
  }
};

process.on('exit', () => {
  for (const [filename, script] of scripts) {
    const cache = join(process.env.FOLDER, `${basename(filename)}.cache`);
    writeFileSync(cache, Buffer.concat([readFileSync(filename), script.createCachedData()]));
  }
});
