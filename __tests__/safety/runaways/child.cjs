// node child.cjs ENGINE FILE NAME prints how one runaway input ends: as "result", or as the code of its error.
const { compile, TemplateError } = require('deeplate');
const { generate } = require('../../../dist/cjs/render/generator/generate.js');
const { prepare } = require('../../../dist/cjs/render/prepare.js');
const { resolveOptions } = require('../../../dist/cjs/render/settings.js');

const ENGINES = {
  program: () => {},
  walker: ([template, data, options]) => compile(template, options)(data),
  generated([template, data, options]) {
    const settings = resolveOptions(options);
    const generated = generate(prepare(template, settings), settings);
    return generated ? generated(data, settings) : ENGINES.walker([template, data, options]);
  },
};

const [engine, file, name] = process.argv.slice(2);
try {
  ENGINES[engine](require(`./${file}.cjs`)[name]());
  console.log('result');
} catch (error) {
  if (!(error instanceof TemplateError)) throw error;
  console.log(error.code);
}
