import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import * as deeplate from '../../src/index.js';
import { isPlainObject } from '../../src/syntax/plain.js';
import { PROJECT } from '../support/folders';
import { blocksOf, PAGES, rowsOf, valueOf } from '../support/manual';

type Example = [template: unknown, data?: unknown, options?: any];

/** The renders that a block of code makes without an error, if it imports nothing but the main entry. */
async function rendersIn(code: string): Promise<Example[]> {
  if (/( from |require\()'(?!deeplate')/.test(code)) return [];
  const examples: Example[] = [];
  const noted = (result: unknown, ...example: Example) => (examples.push(example), result);
  const watched = {
    ...deeplate,
    render: (...example: Example) => noted(deeplate.render(...example), ...example),
    renderAsync: async (...example: Example) => noted(await deeplate.renderAsync(...example), ...example),
    compile(template: unknown, options?: any) {
      const compiled: any = deeplate.compile(template, options);
      const call = (data: unknown, ...more: unknown[]) => noted(compiled(data, ...more), template, data, options);
      return Object.setPrototypeOf(call, compiled);
    },
  };
  const body = transformSync(code, { loader: 'ts' }).code.replace(/^import (.*) from .*/gm, 'const $1 = require();');
  await new Function('require', 'console', `return (async () => {${body}})()`)(() => watched, { log() {} });
  return examples;
}

async function examplesOn(name: string): Promise<Example[]> {
  const page = readFileSync(join(PROJECT, name), 'utf8');
  const rows = rowsOf(page).filter(({ Result }) => !Result!.endsWith('error'));
  const blocks = blocksOf(page).filter(({ kind }) => kind === 'js' || kind === 'ts');
  return [
    ...rows.map(({ Template, Data, Options }): Example => [valueOf(Template), valueOf(Data), valueOf(Options)]),
    ...(await Promise.all(blocks.map(({ text }) => rendersIn(text)))).flat(),
  ];
}

/** A value as code, with `any` for what is no plain data. */
function codeOf(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(codeOf)}]`;
  if (isPlainObject(value))
    return `{${Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}:${codeOf(item)}`)}}`;
  if (typeof value === 'function') return 'anyFunction';
  return value === null || ['string', 'number', 'boolean'].includes(typeof value) ? JSON.stringify(value) : 'anything';
}

/** The data with the optional inputs that the example leaves out, which the type of the data would declare. */
function withOptionalInputs([template, data = {}, options]: Example): unknown {
  const filled = (value: any, [key, ...rest]: string[]): unknown =>
    key !== undefined && isPlainObject(value) ? { ...value, [key]: filled(value[key], rest) } : value;
  const paths = deeplate.compile(template, options).variables.map(({ path }) => path.split('.'));
  // Where the template has the key too, it is an input only if that key's own value reads it.
  const isInput = ([name]: string[]) => JSON.stringify(Object(template)[name!] ?? name).includes(name!);
  return paths.filter(isInput).reduce(filled, data);
}

/** TypeScript that compiles each example of the manual by `forData`. */
export async function manualCases(): Promise<string> {
  const examples = (await Promise.all(PAGES.map(examplesOn))).flat();
  const cases = examples.map((example, index) => {
    const [template, , options = {}] = example;
    const data = `const data${index} = ${codeOf(withOptionalInputs(example))};`;
    return `{ ${data} forData<typeof data${index}>().render(${codeOf(template)}, data${index}, ${codeOf(options)}); }`;
  });
  return [
    `import { forData } from 'deeplate';`,
    `declare const anything: any, anyFunction: (...args: any[]) => any;`,
    ...cases,
  ].join('\n');
}
