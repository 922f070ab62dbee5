import { ENGINES, errorOf } from '../support/engines.js';

const data = { s: 'hunter2', users: [{ token: 'hunter2', email: 'e' }], json: '{"hunter2":1}' };
const reading = (made: unknown) => ({ '<< let m >>': made, a: '<< m.hunter1 >>' });

describe.each(ENGINES)('%s: "did you mean"', (_, render) => {
  test.each<[unknown, object?]>([
    ...[
      "users | keyBy('token')",
      "users | groupBy('token') | merge({})",
      '[[s, 1]] | fromEntries',
      'json | fromJson',
      '{ [s]: 1 }',
    ].map((made): [unknown] => [reading(`&<< ${made} >>`)]),
    [reading({ '<< s >>': 1 })],
    [reading({ '@<< users | u >>': { '<< u.token >>': 1 } })],
    [{ other: { '<< s >>': 1 }, ...reading('&<< other >>') }],
    [{ '?<< s >>': { other: { '<< s >>': 1 } }, ...reading('&<< other >>') }],
    [['@<< [json | fromJson] | m >>', '<< m.hunter1 >>']],
    ['<< [json | fromJson].map(m => m.hunter1) >>'],
    [{ '<< let f(m) >>': '<< m.hunter1 >>', a: '<< f(json | fromJson) >>' }],
    [reading(`&<< $data.json | fromJson >>`), { recursive: true }],
  ])('offers no key that was made of a value: %j', (template, options = undefined) => {
    const error = errorOf(() => render(template, data, options));
    expect(error.code).toBe('MISSING');
    expect(error.message).not.toContain('hunter2');
  });

  test.each([
    [{ all: "&<< users | keyBy('token') >>", list: ['@<< users | u >>', '<< u.emial >>'] }],
    [{ '<< s >>': 1, '<< let f(u) >>': '<< u.emial >>', a: '<< users.map(user => f(user)) >>' }],
    [{ '<< let u >>': { email: '<< s >>', '?<< s >>': { b: '<< s >>' } }, a: '<< u.emial >>' }],
  ])('still offers those that were written: %j', (template) => {
    expect(errorOf(() => render(template, data)).hint).toBe('Did you mean "u.email"?');
  });
});
