import { check, compile, explain, renderAsync } from '../../src/index.js';
import { generated, walker } from '../support/engines.js';

/** Gives promises that note whether anything would handle their rejection. */
function watched() {
  const spies: jest.SpyInstance[] = [];
  const make = () => {
    const promise = Promise.resolve(1);
    spies.push(jest.spyOn(promise, 'then'));
    return promise;
  };
  const verdicts = () => spies.map(({ mock }) => mock.calls.some(([, onRejection]) => onRejection));
  return { make, verdicts };
}

const WAYS = Object.entries<(template: any, data: any, options: any) => unknown>({
  walker,
  generated,
  check,
  explain,
  'a compiled check': (template, data, options) => compile(template, options).check(data),
});

describe.each(WAYS)('%s handles the promise', (_, way) => {
  test.each([
    ['of a function in text', '<< f() >>'],
    ['of a function that is only passed on', '&<< f() >>'],
    ['of a function that is dropped', '<< [f()].length >>'],
    ['of a filter', '&<< 1 | f >>'],
    ['of the error function', '&<< no >>'],
    ['of a getter', '<< lazy.value >>'],
    ['of a getter that is passed on', '&<< lazy.value >>'],
    ['of a getter in a loop', ['@<< lazy >>', 1]],
    ['of a getter that is listed', '<< lazy | values >>'],
    ['of toJSON', '<< { toJSON: f } >>'],
    ['inside a result', '&<< nested() >>'],
  ])('%s', (__, template) => {
    const { make: f, verdicts } = watched();
    const lazy = Object.defineProperty({}, 'value', { enumerable: true, get: f });
    try {
      way(template, { f, lazy, nested: () => ({ list: [f()] }) }, { filters: { f }, error: f });
    } catch (thrown) {
      expect(thrown).toMatchObject({ code: 'TYPE' });
    }
    expect(new Set(verdicts())).toEqual(new Set([true]));
  });
});

test('renderAsync handles the promise of a getter that a loop never reads', async () => {
  const { make, verdicts } = watched();
  await renderAsync(['@<< lazy >>', 1], { lazy: Object.defineProperty({}, 'value', { enumerable: true, get: make }) });
  expect(verdicts()).toEqual([true]);
});

test('a promise that is passed on still rejects for whoever waits for it', async () => {
  await expect(walker('&<< f() >>', { f: () => Promise.reject(new Error('down')) })).rejects.toThrow('down');
});
