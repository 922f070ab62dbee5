import { check, compile, explain, render, renderAsync } from '../../src/index.js';
import { ENTRIES, errorOf } from '../support/engines.js';
import { delayer, promised } from '../support/promises.js';
import { examineReads } from '../support/reads.js';

const stage = { name: 'stage', value: '<< stage >>' };
const FIND = "args.find(a => a.name == 'stage')";
const query = (expression: string) => ({ name: 'query', value: `<< ${expression} ?? 'none' >>` });
const data = { stage: 'qa', on: true, names: ['query', 'stage'], more: [{ name: 'stage', value: 'qa' }] };

/** In each, the item named `query` comes to the value given. */
const CASES: [string, unknown, string][] = [
  ['a later sibling', [query(`${FIND}.value`), stage], 'qa'],
  ['an earlier sibling', [stage, query(`${FIND}.value`)], 'qa'],
  ['by the filter', [query("(args | find(a => a.name == 'stage')).value"), stage], 'qa'],
  ['by $self', [query(`$self.${FIND}.value`), stage], 'qa'],
  ['by a sibling path', [query(`..${FIND}.value`), stage], 'qa'],
  ['a whole item', [query(`${FIND} | values | last`), stage], 'qa'],
  ['with a method after it', [query(`${FIND}.value.toUpperCase()`), stage], 'QA'],
  ['with a computed step', [query(`${FIND}['val' + 'ue']`), stage], 'qa'],
  ['no such item', [query(`${FIND}.value`)], 'none'],
  ['no such key', [query(`${FIND}.other`), stage], 'none'],
  ['its own string', [query("args.find(a => a.name == 'query').value")], 'none'],
  ['past its own string', [query("args.find(a => a.value == 'qa').name"), stage], 'stage'],
  ['in a spread', [query(`${FIND}.value`), '...<< more >>'], 'qa'],
  ['in a reference', [query(`${FIND}.value`), '&<< more[0] >>'], 'qa'],
  ['among text', [query("args.find(a => a == 'qa')"), 'x', '<< stage >>'], 'qa'],
  [
    'in a loop',
    [query(`${FIND}.value`), ['...@<< more | m >>', { name: '<< m.name >>', value: '<< m.value >>' }]],
    'qa',
  ],
  [
    'under a condition',
    [query(`${FIND}.value`), ['...?<< !on >>', { ...stage, value: 1 }], ['...?<< on >>', stage]],
    'qa',
  ],
  [
    'in an object of conditions',
    [query(`${FIND}.value`), { '?<< !on >>': { ...stage, value: 1 } }, { '?<< on >>': stage }],
    'qa',
  ],
  [
    'in a choice',
    [query(`${FIND}.value`), { '?<< !on >>': 1 }, { '?<< !on >>': 1, '?<< else >>': '&<< more[0] >>' }],
    'qa',
  ],
  ['by its index', [query('args.find((a, i) => i == 1).value'), '&<< nothing | optional >>', stage], 'qa'],
  ['by the list', [query("args.find((a, i, all) => all[i].name == 'stage').value"), stage], 'qa'],
  ['in a list that is a choice', { '?<< !on >>': [], '?<< else >>': [query(`${FIND}.value`), stage] }, 'qa'],
  [
    'in a list of a sibling',
    [query("args.find(a => a.env).env.find(e => e.name == 'stage').value"), { env: [stage] }],
    'qa',
  ],
  [
    'with two that look for each other',
    [query(`${FIND}.value`), { ...stage, of: "<< args.find(a => a.name == 'query').value >>" }],
    'qa',
  ],
];

const valueOf = ({ args }: any) => args.find((item: any) => item.name === 'query').value;

describe.each(ENTRIES)('%s', (_, engine) => {
  test.each(CASES)('finds %s', (_, args, value) => {
    expect(valueOf(engine({ args }, data))).toBe(value);
  });

  test('finds a sibling in a list inside its own item', () => {
    const env = [query("pods.find(p => p.name == 'a').env.find(e => e.name == 'stage').value"), stage];
    expect(engine({ pods: [{ name: 'a', env }] }, data).pods[0].env[0].value).toBe('qa');
  });

  test('a spread or a loop looks up a sibling, and skips itself', () => {
    const args = [
      '...<< args.find(a => a.more).more >>',
      ['...@<< args.find(a => a.more).more | n >>', '<< n >>'],
      { more: [1] },
    ];
    expect(engine({ args }).args).toEqual([1, '1', { more: [1] }]);
  });

  test.each([0, 1])('a value outside the list and an item may read each other (%i)', (order) => {
    const entries = Object.entries({
      env: `<< ${FIND}.value >>`,
      args: [{ name: 'url', value: '//<< env >>' }, stage],
    });
    const result = engine(Object.fromEntries(order ? entries.reverse() : entries), data);
    expect([result.env, result.args[0].value]).toEqual(['qa', '//qa']);
  });

  test('what it finds is computed once', () => {
    const item = { name: '<< n >>', id: '<< uuid() >>', first: "<< args.find(a => a.name == 'stage').id >>" };
    const { args } = engine({ args: ['@<< names | n >>', item] }, data);
    expect(args.map(({ first }: any) => first)).toEqual([args[1].id, args[1].id]);
  });

  test('a list that can be rendered whole is, so that a seed gives what it always has', () => {
    const args = [
      { name: 'a', id: '<< uuid() >>', of: '<< .name >>' },
      { name: 'stage', id: '<< uuid() >>' },
    ];
    const [, second] = render(['<< uuid() >>', '<< uuid() >>'], {}, { seed: 1 });
    expect(engine({ id: `<< ${FIND}.id >>`, args }, {}, { seed: 1 }).id).toBe(second);
  });

  test('the data comes first, and so does a filter of that name', () => {
    expect(valueOf(engine({ args: [query(`${FIND}.value`)] }, { args: data.more }))).toBe('qa');
    expect(valueOf(engine({ args: [query('args | find(1)')] }, {}, { filters: { find: () => 'own' } }))).toBe('none');
  });

  test('a true circle is an error', () => {
    const other = { name: 'stage', value: "<< args.find(a => a.name == 'query').value >>" };
    expect(errorOf(() => engine({ args: [query(`${FIND}.value`), other] })).code).toBe('CYCLE');
    expect(errorOf(() => engine({ args: [query("$self.args.find(a => a.name == 'query').value")] })).code).toBe(
      'CYCLE',
    );
  });

  test('a mistake in the test names its item', () => {
    const { message } = errorOf(() => engine({ args: [query('args.find(a => a.cell > 1).value')] }));
    expect(message).toMatch(/Missing value "a.cell".*item 1 of args/);
  });

  test('many items under conditions do not make a chain', () => {
    const item = { '?<< on >>': { n: '&<< n >>', last: '&<< args.find(a => a.n == 299).n >>' } };
    expect(engine({ args: ['@<< range(300) | n >>', item] }, data).args[0]).toEqual({ n: 0, last: 299 });
  });
});

test.each(CASES)('renderAsync, check and explain agree on %s', async (_, args, value) => {
  expect(valueOf(await renderAsync({ args }, promised(data, delayer(value.length))))).toBe(value);
  expect(check({ args }, data)).toEqual([]);
  examineReads({ args }, data);
});

test('explain lists what the test and the steps have read, and no more', () => {
  const args = [query(`${FIND}.value`), { name: '<< names[1] >>', value: '<< stage >>', other: '<< on >>' }];
  expect(explain({ args }, data).sources[1]!.reads.toSorted()).toEqual(['names[1]', 'stage']);
});

test.each(['steps.find(s => s.id == 1).id', '(steps | find(s => s.id == 1)).id'])(
  'the list of %s is no required variable',
  (expression) => {
    const { variables } = compile({ steps: [{ id: 1 }, { id: 2, after: `<< ${expression} >>` }] });
    expect(variables).toEqual([{ path: 'steps', required: false }]);
  },
);
