import { check, compile, explain, renderAsync, type Options } from '../../src/index.js';
import { errorOf } from '../support/engines.js';

test('takes a snapshot of the template and the options', () => {
  const template = { a: '<< x | f >>', date: new Date(0) };
  const options = { filters: { f: () => 'old' } };
  const compiled = compile(template, options);
  template.a = 'new';
  template.date.setTime(1);
  options.filters.f = () => 'new';
  expect(compiled({ x: 1 })).toEqual({ a: 'old', date: new Date(0) });
});

test('reports syntax errors at once', () => {
  expect(errorOf(() => compile({ a: ['<< 1 + >>'] }))).toMatchObject({ code: 'SYNTAX', location: ['a', 0] });
});

test('gives new objects on every call, hot or not', () => {
  const compiled = compile({ list: [], date: new Date(0) });
  const outputs = Array.from({ length: 500 }, () => compiled());
  expect(new Set(outputs.flatMap((output) => [output, output.list, output.date])).size).toBe(1500);
});

test('can be given to map, which passes more arguments', () => {
  expect([{ a: 1 }, { a: 2 }].map(compile('<< a >>'))).toEqual(['1', '2']);
});

describe('variables', () => {
  /** An optional path ends in a question mark. */
  const listed = (template: unknown, options?: Options) =>
    compile(template, options)
      .variables.map(({ path, required }) => (required ? path : `${path}?`))
      .join(' ');

  test('are objects of a path and whether it is required', () => {
    expect(compile('<< a.b >> << c ?? 1 >>').variables).toEqual([
      { path: 'a.b', required: true },
      { path: 'c', required: false },
    ]);
  });

  test.each<[string, unknown, string]>([
    ['each once, in order', { '<< k >>': '<< b >> << a >>', x: ['<< b >>', '&{{ c[0].d }}'] }, 'k b a c[0].d'],
    ['one path in two spellings', '<< a.0 >> << a[0] >> << $data.a["0"] >>', 'a.0'],
    ['required by any use', '<< a ?? 1 >> << a >>', 'a'],
    ['defaults', '<< a ?? b >> << c || d ?? 1 >> << e ?? f | optional >>', 'a? b c? d? e? f?'],
    ['truth tests', { '?<< a >>': { x: '<< !b >> << c ? d : e >> << f && g >>' } }, 'a? b? c? d e f? g'],
    ['operands', { '?<< a == -b >>': {}, x: '<< (c + 1) ?? [d] >>' }, 'a b c d'],
    ['filters', '<< a | pad(b) | optional >> << c ?? 1 | required >> << d | required >>', 'a? b c? d'],
    ['no loop variables', ['@<< xs | x, i >>', '<< x.a >> << @.i >> << y >>'], 'xs y'],
    ['a name outside its loop', [['@<< xs | x >>', '<< x >>'], '<< x >>'], 'xs x'],
    ['spreads', { '...<< o >>': true, l: ['...<< xs >>'] }, 'o xs'],
    ['own keys', { a: { b: 1 }, l: [1], x: '<< a.b >> << a.c >> << l[0] >> << l.x >>' }, 'a.b? a.c l[0]? l.x'],
    [
      'own references and text',
      { r: '&<< o >>', s: 'x', x: '<< r.k >> << s.length >> << s.k >>' },
      'o r.k? s.length? s.k',
    ],
    ['its own name', { port: '<< port >>', db: { x: '<< db >>' } }, 'port db'],
    ['no siblings or $self', { a: 1, x: '<< .a >> << $self.a >> << $data.a >>' }, 'a'],
    ['computed steps', '<< a.b[k].c >> << $data[j] >> << $data["x y"] >>', 'a.b k $data j ["x y"]'],
    ['calls', '<< faker.name(n) >> << s.trim() >> << f().x >> << range(m) >> << o[k]() >>', 'faker.name n s f m o k'],
  ])('%s', (_, template, expected) => expect(listed(template)).toBe(expected));

  test('own keys do not count under self false', () => {
    expect(listed({ a: 1, b: '<< a >>' }, { self: false })).toBe('a');
  });

  test('in the shell syntax', () => {
    const template = '$A ${B:-$C} ${D:?} ${E:=1} $E ${F:+x} ${#G}';
    expect(listed(template, { syntax: 'shell' })).toBe('A B? C D E? F? G?');
  });
});

describe('check', () => {
  const problems = (template: unknown, data?: unknown, options?: Options) =>
    compile(template, options)
      .check(data)
      .map(({ code, location }) => `${code} ${location.join('.')}`);

  test('lists every error, in the order that rendering meets them', () => {
    const template = { a: '<< x >> << y >>', l: ['@<< xs | n >>', '<< n * 2 >>'], '<< k >>': 1, '...<< k >>': true };
    expect(problems(template, { xs: [1, 'a', null], k: 'a' })).toEqual([
      // The look-up of x tries the spread.
      'TYPE ...<< k >>',
      'MISSING a',
      'MISSING a',
      'TYPE l.1',
      'TYPE l.1',
      'DUPLICATE_KEY << k >>',
    ]);
  });

  test('leaves out what only follows from an earlier error', () => {
    const template = { a: '&<< b * 2 >>', b: '&<< no >>', c: '<< l[0].x >>', l: ['@<< [1] >>', { x: '<< no >>' }] };
    expect(problems(template)).toEqual(['MISSING b', 'MISSING l.1.x']);
  });

  test('a key that fails hides no other error, and adds none', () => {
    const template = { 'k<< k >>': '<< v >>', a: '<< kx >>', o: { '@<< [1, 2] | n >>': { 'k<< n.id >>': 1 } } };
    const inLoop = 'MISSING o.@<< [1, 2] | n >>.k<< n.id >>';
    expect(problems(template)).toEqual(['MISSING k<< k >>', 'MISSING k<< k >>', 'MISSING a', inLoop, inLoop]);
  });

  test('reports a circle once', () => {
    expect(problems({ a: '<< b >>', b: '<< a >>', c: '<< a >>' })).toEqual(['CYCLE b']);
  });

  test('enters no branch of a test that fails', () => {
    const template = { '?<< x > 1 >>': { a: '<< y >>' }, '?<< else >>': { a: '<< z >>' } };
    expect(problems(template)).toEqual(['MISSING ?<< x > 1 >>']);
  });

  test('ends at a limit', () => {
    expect(problems(['<< x >>', '<< range(1e9) >>', '<< y >>'])).toEqual(['MISSING 0', 'LIMIT 1']);
  });

  test('throws an Error that the error function returns', () => {
    expect(() => problems('<< x >>', {}, { error: () => new RangeError('mine') })).toThrow(RangeError);
  });
});

test('a compiled template is refused where it would pass for a value', async () => {
  const compiled = compile('<< no >>');
  expect(() => check(compiled, {})).toThrow('check takes the template itself');
  expect(() => explain(compiled, {})).toThrow('explain takes the template itself');
  await expect(renderAsync(compiled, {})).rejects.toThrow('renderAsync takes the template itself');
});
