import { TemplateError, type Options } from '../../src/index.js';
import { ENGINES, errorOf } from '../support/engines.js';

describe.each(ENGINES)('%s', (_, render) => {
  const messageOf = (template: unknown, data?: unknown, options?: Options) =>
    errorOf(() => render(template, data, options)).message;

  test('an error says what, where and what to do', () => {
    const users = [{ emial: 1 }, { emial: 2 }, { email: 3 }];
    const error = errorOf(() => render({ admins: ['@<< users | user >>', 'mailto:<< user.emial >>'] }, { users }));
    expect(error.message.split('\n')).toEqual([
      'Missing value "user.emial" at admins[1] (item 3 of users)',
      '  mailto:<< user.emial >>',
      '            ^^^^^^^^^^',
      'Did you mean "user.email"?',
    ]);
    expect({ ...error }).toEqual({
      name: 'TemplateError',
      code: 'MISSING',
      reason: 'Missing value "user.emial"',
      hint: 'Did you mean "user.email"?',
      span: { start: 10, end: 20 },
      inKey: false,
      location: ['admins', 1],
      placeholder: '<< user.emial >>',
      path: 'user.emial',
    });
    expect(error).toBeInstanceOf(Error);
  });

  test.each<[string, unknown, unknown, string]>([
    ['a first name', '<< usr.name >>', { user: { name: 1 } }, 'Did you mean "user.name"?'],
    ['another case', '<< a.HOST >>', { a: { host: 1 } }, 'Did you mean "a.host"?'],
    ['a key that reads its own name', { name: '<< name >>', names: 1 }, { nmae: 1 }, 'Did you mean "nmae"?'],
    ['a key of the template', { origin: 1, a: '<< orgin >>' }, {}, 'Did you mean "origin"?'],
    ['a sibling', { o: { port: 1, a: '<< .prot >>' } }, {}, 'Did you mean ".port"?'],
    ['a loop variable', ['@<< [1] | item >>', '<< itme >>'], {}, 'Did you mean "item"?'],
    ['a filter', '<< a | uper >>', {}, 'Did you mean "upper"?'],
    ['nothing close', '<< zebra >>', { user: 1 }, 'Add it to the data, give a default with ??, or add | optional.'],
    ['i-1', ['@<< [1] | x, i >>', '<< i-1 >>'], {}, 'To subtract, put spaces around the minus.'],
    ['a name minus a name', '<< total-used >>', { total: 1, used: 1 }, 'To subtract, put spaces around the minus.'],
    ['a late header', [0, '@<< xs | x >>'], {}, 'A loop header is the first element of an array'],
    ['a late header named like a filter', [0, '@<< xs | x, i >>'], {}, 'A loop header is the first element'],
    ['a spliced header at the top', ['...@<< xs | x >>'], {}, 'an array inside another array'],
    ['a here-document', 'cat <<EOF >> log', {}, 'If this is not a placeholder'],
    ["another tool's template", '{{#each xs}}', {}, 'If this is not a placeholder'],
    ['text in arithmetic', '<< s * 2 >>', { s: '1' }, 'Cast text with the filter number.'],
    ['a function in text', '<< f >>', { f: () => 1 }, 'To call it, add ().'],
    ['a promise in text', '<< p >>', { p: Promise.resolve() }, 'Use renderAsync'],
    ["a key of the loop's item", ['@<< xs | x >>', '<< a.b >>'], { xs: [{ a: {} }] }, 'Did you mean "x.a.b"?'],
    ["Helm's dot in a loop", ['@<< xs >>', { a: '<< .id >>' }], { xs: [{ id: 1 }] }, 'Did you mean "current.id"?'],
    ["a key of a list's items", '<< xs.id >>', { xs: [{ id: 1 }] }, "list | pluck('id')"],
    ['a wildcard', '<< xs[*].id >>', {}, "list | pluck('key')"],
    ['an item that lacks what is plucked', '<< xs | pluck("a") >>', { xs: [{}] }, 'To skip such items'],
    ['a key that is no name', '<< reactions.+1 >>', {}, "object['+1']"],
    ['a body that is still text', '<< id >>', '{"id":1}', 'Parse it first.'],
    ['a body that is still bytes', '<< id >>', Buffer.from('{"id":1}'), 'Parse it first.'],
    ['null in a filter', '<< closed | date >>', { closed: null }, 'or add | omitEmpty'],
    ['a method of null', '<< pr.body.trim() >>', { pr: { body: null } }, 'Give the call a default'],
    ['a function without its call', '<< uuid >>', {}, 'write uuid()'],
    ['arithmetic on Dates', '<< now() - now() >>', {}, 'getTime()'],
    ['text against a Date', '<< day < now() >>', { day: '2020-01-01' }, 'with the filter date'],
    ['text against a number', '<< 1 < n >>', { n: '2' }, 'with the filter number'],
    ['seconds as text', '<< t | date >>', { t: '1700000000' }, 'Multiply seconds by 1000.'],
    ['a zone by its name', '<< t | date >>', { t: '2016-08-12 15:23:28 EST' }, "replace('EST', '-05:00')"],
    ['shuffle', '<< xs | shuffle >>', {}, 'sort(item => random())'],
    ["Helm's include", '{{ include "web.name" . }}', {}, "include('_file.yaml')"],
    ['a circle', { a: '<< b >>', b: '<< a >>' }, {}, 'into a local name'],
    ['required', '<< key | required("set KEY") >>', {}, 'set KEY'],
  ])('the hint for %s', (_, template, data, hint) => {
    expect(messageOf(template, data).split('\n').at(-1)).toContain(hint);
  });

  test('the message of a shell variable that is required', () => {
    expect(messageOf('${KEY:?set it}', {}, { syntax: 'shell' })).toBe(
      'Missing value "KEY" at the root\n  ${KEY:?set it}\n    ^^^\nset it',
    );
  });

  test('a circle lists its chain', () => {
    expect(messageOf({ x: '<< a >>', a: '<< b >>', b: '<< c.d >>', c: { d: '<< a >>' } })).toMatch(
      /^Circular reference a -> b -> c\.d -> a at c\.d\n/,
    );
  });

  test('a limit is named with its value and its option', () => {
    expect(messageOf('<< range(9) >>', {}, { limits: { values: 5 } })).toMatch(/values limit of 5.*limits\.values/s);
  });

  test('awkward keys are quoted, and nested loops are all named', () => {
    const template = { 'a b': ['@<< xs | x >>', '@<< x | y >>', { '1': '<< y.no >>' }] };
    expect(messageOf(template, { xs: [[], [1]] })).toMatch('at ["a b"][2]["1"] (item 1 of x, item 2 of xs)\n');
  });

  test('the excerpt is the line at fault, cut to a readable width', () => {
    const [, line, carets] = messageOf(`first\r\n${'a'.repeat(500)}\t<< no >>${'b'.repeat(500)}\nlast`).split('\n');
    expect(line).toMatch(/^ {2}a+ << no >>b+$/);
    expect(line!.length).toBeLessThan(130);
    expect(carets!.indexOf('^^')).toBe(line!.indexOf('no'));
  });

  test('a syntax error points at the token', () => {
    expect(messageOf('<< a + * b >>').split('\n').slice(0, 3)).toEqual([
      'Expected a value but found "*" at the root',
      '  << a + * b >>',
      '         ^',
    ]);
  });
});

test('instanceof works for subclasses, and for nothing else', () => {
  class Mine extends TemplateError {}
  const [plain, mine] = [new TemplateError('TYPE', 'x'), new Mine('TYPE', 'x')];
  expect([mine instanceof TemplateError, mine instanceof Mine, plain instanceof Mine]).toEqual([true, true, false]);
  expect([null, {}, new Error()].some((value) => value instanceof TemplateError)).toBe(false);
  expect(plain.location).toEqual([]);
});
