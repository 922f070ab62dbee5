// Random templates and data. They draw on a few names, so that paths often find something.
import fc from 'fast-check';
import type { Options } from '../../src/index.js';

/** Stands in the data and never in a template, so an error that holds it has quoted a value. */
export const SECRET = 'hunter2';

const AWKWARD = ['"', "'", '`', '${x}', '\\', '\u2028', '\n', '*/', '__proto__', 'constructor', 'length', '0', ''];
const pick = fc.constantFrom;

export const name = pick('a', 'b', 'c', 'list', 'obj', 'n');
export const awkwardText = pick(...AWKWARD);
const key = fc.oneof({ arbitrary: name, weight: 8 }, { arbitrary: awkwardText, weight: 1 });

/** Unlike an assignment, this makes `__proto__` an own key. */
function objectOf<Value>(entry: fc.Arbitrary<readonly [string, Value]>, maxLength = 4) {
  return fc.array(entry, { maxLength }).map(Object.fromEntries);
}

function text(...parts: (string | fc.Arbitrary<string>)[]): fc.Arbitrary<string> {
  return fc.tuple(...parts.map((part) => (typeof part === 'string' ? pick(part) : part))).map((all) => all.join(''));
}

const scalar = fc.oneof(fc.integer({ min: -1, max: 3 }), pick<unknown[]>(true, false, null, SECRET, 1.5), key);

const { value } = fc.letrec<{ value: unknown }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    scalar,
    fc.array(tie('value'), { maxLength: 3 }),
    objectOf(fc.tuple(key, tie('value'))),
  ),
}));

export const data = fc
  .record(
    {
      a: value,
      b: scalar,
      c: value,
      n: fc.nat(3),
      list: fc.array(value, { maxLength: 3 }),
      obj: objectOf(fc.tuple(key, value)),
    },
    { requiredKeys: ['n', 'list', 'obj'] },
  )
  .map((record) => ({ ...record }));

const step = pick('', '', '', '', '', '.a', '.b', '[0]', '.1', '.length', '[n]', '[-1]', '.a.b', '.constructor');
const root = pick('', '', '', '', '', '', '', '', '', '.', '.', '..', '$self.', '$data.');
const path = fc.oneof(
  { arbitrary: text(root, name, step), weight: 5 },
  { arbitrary: pick('x', 'i', 'x.a', 'v', 'v.a'), weight: 1 },
);
const literal = fc.oneof(
  pick('(0)', '(2)', 'true', 'null'),
  awkwardText.map((content) => JSON.stringify(content)),
);
const operator = pick(
  ' ?? ',
  ' ?? ',
  ' || ',
  ' && ',
  ' + ',
  ' == ',
  ' != ',
  ' < ',
  ' >= ',
  ' * ',
  ' - ',
  ' % ',
  ' in ',
);
const filter = pick(
  'optional',
  'optional',
  'required',
  'string',
  'json',
  'upper',
  'length',
  'first',
  'keys',
  'spy',
  'omitEmpty',
  'type',
  'unique',
  'flat',
  'slice(1)',
  'sample',
  'sample(1)',
  'render',
  'formatNumber(1)',
  "dateDiff(0, 'millisecond')",
);
const overItems = pick('map', 'map', 'filter', 'where', 'find', 'some', 'flatMap', 'sort', 'unique', 'groupBy', 'sum');

const { expression } = fc.letrec<{ expression: string }>((tie) => {
  const inner = tie('expression');
  return {
    expression: fc.oneof(
      { maxDepth: 2 },
      { arbitrary: path, weight: 4 },
      { arbitrary: text(path, ' ?? ', literal), weight: 4 },
      literal,
      text('(', inner, operator, inner, ')'),
      text('(', inner, ' ? ', inner, ' : ', inner, ')'),
      text('(', inner, ' | ', filter, ')'),
      text('(', path, ' | optional)'),
      text('(', path, ' | ', filter, ' ?? ', literal, ')'),
      text(pick('!', '!', '-'), inner),
      text('spy(', inner, ')'),
      text('[', inner, ']', pick('', '[0]', '.join()')),
      fc.oneof(
        text('(', pick('list', 'list', 'range(2)'), ' | ', overItems, pick('(x => ', '((x, i) => '), inner, '))'),
        text('(obj | mapValues((x, i) => ', inner, '))'),
        text('list.reduce((v, x) => ', inner, ', 0)'),
        text('(list | ', pick('where', 'pluck', 'sort'), '("a"))'),
        text('({ a: ', inner, pick('', ', b', ', [n]: 1'), ' })', pick('', '.a')),
        text('f(', inner, ')', pick('', '.a')),
        pick(
          'random(1, 9)',
          'randomText(2)',
          "(n ?? fail('stop'))",
          "(b || fail('stop'))",
          '(n ** 2 | abs + 1)',
          '(a == null)',
        ),
      ),
    ),
  };
});

const tag = (inside: fc.Arbitrary<string>) => fc.oneof(text('<< ', inside, ' >>'), text('{{', inside, '}}'));
const placeholder = tag(expression);
const usually = (...likely: string[]) => fc.oneof({ arbitrary: pick(...likely), weight: 5 }, expression);
const header = text('@', tag(text(usually('list', 'obj', 'range(2)', 'spy(list)'), pick(' | x', ' | x, i', ' | a'))));

export const { template } = fc.letrec<{ template: unknown; element: unknown; object: unknown }>((tie) => {
  const elements = fc.array(tie('element'), { maxLength: 3 });
  const branch = (test: fc.Arbitrary<string>) =>
    fc.tuple(text('...?', test), elements).map(([head, rest]) => [head, ...rest]);
  const elseIf = tag(text('else if ', expression));
  const chain = fc.tuple(branch(placeholder), branch(fc.oneof(placeholder, elseIf)), branch(pick('<< else >>')));
  const body = fc.oneof({ arbitrary: elements, weight: 5 }, chain);
  const loop = (first: fc.Arbitrary<string>) => fc.tuple(first, body).map(([head, rest]) => [head, ...rest]);
  const test = fc.oneof(placeholder, placeholder, elseIf, pick('<< else >>', '{{else}}'));
  const entry = fc.oneof(
    { arbitrary: fc.tuple(key, tie('template')), weight: 8 },
    { arbitrary: fc.tuple(text('?', test), tie('object')), weight: 2 },
    fc.tuple(text(pick('', 'k'), placeholder), tie('template')),
    { arbitrary: fc.tuple(pick('<< let v >>', '<< let a >>', '<< let f(x) >>'), tie('template')), weight: 3 },
    fc.tuple(text('...', tag(usually('obj', 'spy(obj)'))), pick(true)),
    fc.tuple(header, objectOf(fc.tuple(pick('<< x >>', 'k<< i ?? x ?? a >>', 'a'), tie('template')), 2)),
  );
  const nesting = { maxDepth: 3, depthIdentifier: 'template' };
  const leaf = fc.oneof(
    scalar.filter((content) => content !== SECRET),
    placeholder,
    text('&', placeholder),
    text(key, placeholder, pick('', '-'), fc.oneof(placeholder, key)),
  );
  return {
    object: fc.oneof(nesting, objectOf(fc.tuple(key, leaf)), { arbitrary: objectOf(entry), weight: 5 }),
    element: fc.oneof(
      nesting,
      leaf,
      { arbitrary: tie('template'), weight: 3 },
      text('...', tag(usually('list', 'range(n)'))),
      loop(text('...', header)),
      branch(placeholder),
    ),
    template: fc.oneof(
      nesting,
      { arbitrary: leaf, weight: 2 },
      { arbitrary: tie('object'), weight: 4 },
      body,
      loop(header),
      objectOf(fc.tuple(text('?', test), tie('template')), 3),
    ),
  };
});

/** Options that JSON can hold. `spied` names those that are to be functions which log their calls. */
export interface Setup {
  options: Options;
  spied: string[];
}

const limits = fc.record({ values: fc.nat(60), characters: fc.nat(200), depth: fc.nat(6) }, { requiredKeys: [] });

export const setup: fc.Arbitrary<Setup> = fc.record({
  options: fc
    .oneof(
      { arbitrary: pick<Options[]>({}, {}, { error: false }), weight: 3 },
      fc.record({ limits, error: fc.boolean() }),
      fc.record(
        Object.fromEntries(
          ['error', 'clone', 'stringify', 'typed', 'self', 'keys'].map((flag) => [flag, fc.boolean()]),
        ),
      ),
    )
    .map((options) => JSON.parse(JSON.stringify(options))),
  spied: fc.oneof(pick<string[][]>([], ['error']), fc.subarray(['error', 'clone', 'stringify', 'transform'])),
});
