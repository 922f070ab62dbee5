// Is sent the engine, file and name of runaway inputs, and answers how each ends: "result", or the code of its error.
// Its arguments are a bundle of the functions that the package does not export, and the seconds that an input may take.
const { compile, TemplateError } = require('deeplate');
const { generate, prepare, resolveOptions } = require(process.argv[2]);

const ENGINES = {
  program: () => {},
  walker: ([template, data, options]) => compile(template, options)(data),
  generated([template, data, options]) {
    const settings = resolveOptions(options);
    const generated = generate(prepare(template, settings), settings, { characters: 500_000 });
    return generated ? generated(data, settings) : ENGINES.walker([template, data, options]);
  },
};

async function endingOf([engine, file, name]) {
  try {
    ENGINES[engine](await require(`./${file}.cjs`)[name]());
    return 'result';
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    return error.code;
  }
}

process.on('message', async (input) => {
  const start = process.cpuUsage();
  const ending = await endingOf(input);
  const { user, system } = process.cpuUsage(start);
  console.log((user + system) / 1e6 > Number(process.argv[3]) ? 'too slow' : ending);
});
