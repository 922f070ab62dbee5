// Is sent the engine, file and name of runaway inputs, and answers how each ends: "result", or the code of its error.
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

function endingOf([engine, file, name]) {
  try {
    ENGINES[engine](require(`./${file}.cjs`)[name]());
    return 'result';
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    return error.code;
  }
}

process.on('message', (input) => console.log(endingOf(input)));
