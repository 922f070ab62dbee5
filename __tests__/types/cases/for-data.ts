// Right templates, none of which may be refused. The test of mistakes has the wrong ones.
import { forData, OMIT, type Compiled, type ForData, type Options, type TemplateError } from 'deeplate';
import { check, pending, typed } from './check.js';

interface Event {
  id: number;
  user: { name: string; email?: string | null };
  lines: { sku: string; cents: number }[];
}
const event: Event = { id: 1, user: { name: 'Ada' }, lines: [{ sku: 'a', cents: 5 }] };
export const { compile, render, renderAsync } = forData<Event>();

// Results
export const toRow = compile({
  id: '&<< id >>',
  to: "<< user.name >> <<< user.email ?? 'none' >>>",
  lines: ['@<< lines | line >>', '&<< line.cents >>'],
});
type Row = { id: number; to: string; lines: number[] };
const row = { id: 1, to: 'Ada <none>', lines: [5] };
check([event].map(toRow)).is<Row[]>([row]);
check(toRow(event)).is<Row>(row);
check(toRow.check(event)).is<TemplateError[]>([]);
check(toRow.variables.length).is<number>(4);
export const anyCompiled: Compiled['variables'] = toRow.variables;
check(render(['&<< id >>', 'x'], event)).is<[number, 'x']>([1, 'x']);
check(render('<< id >>', event, { typed: true })).is<number>(1);
check(render('&<< id | twice >>', event, { filters: { twice: (id) => [id, id] } })).is<unknown[]>([1, 1]);
check(render('&<< $data | toRow.id >>', event, { filters: { toRow } })).is<number>(1);
check(compile('&<< id | half >>', { filters: { half: (id: number) => id / 2 } })(event)).is<number>(0.5);
const declared = { name: '<< user.name >>', list: ['&<< id >>'] } as const;
check(render(declared, event)).is<{ name: string; list: [number] }>({ name: 'Ada', list: [1] });
pending.push(
  renderAsync({ id: '&<< id >>' }, event).then((result) => check(result).is<{ id: number }>({ id: 1 })),
  forData<{ db: Promise<{ rows: Promise<{ n: number }[]> }> }>()
    .renderAsync(['@<< db.rows | row >>', '&<< row.n >>'], {
      db: Promise.resolve({ rows: Promise.resolve([{ n: 1 }]) }),
    })
    .then((result) => check(result).is<number[]>([1])),
);

// A template that is no literal, and a stated result
const loaded: unknown = { id: '&<< id >>' };
check(render(loaded, event)).is<unknown>({ id: 1 });
check(render(JSON.parse('"<< id >>"'), event)).is<unknown>('1');
check(render<{ id: number }>(loaded, event)).is<{ id: number }>({ id: 1 });
check(compile<{ id: number }>(loaded, { error: false })(event)).is<{ id: number }>({ id: 1 });

export function unfollowed(text: string, flag: boolean, options: Options, tree: Tree) {
  compile({ a: text, b: `x<< ${text} >>`, [`x${text}<< ${text} >>`]: 1 });
  compile([text, '<< item >>']);
  compile({ [text]: 1, a: '<< local >>' });
  compile(typed<string[]>([]));
  compile(typed<Record<string, unknown>>({}));
  compile(tree);
  compile(flag ? { a: '<< id >>' } : { b: ['<< user.name >>'] });
  compile({ a: flag ? '<< id >>' : null, b: flag ? ['x'] : undefined, ...(flag && { c: '<< id >>' }) });
  compile({ when: new Date(), call: () => 1, gone: OMIT, big: 1n, none: [], empty: {}, a: '<< call() >>' });
  compile('<< other | tool >>', { error: false });
  compile('<< other | tool >>', options);
  compile('<< other >> [[ id ]]', { delimiters: ['[[', ']]'] });
  compile('<< other >> $id', { syntax: 'shell' });
  compile('<< id | mine >>', { filters: typed<Record<string, () => 1>>({}) });
  compile({ '<< other >>': 1 }, { keys: false });
  compile(`<< '{{ other }}' >> {{ "<< other >>" }} a << b <<>> <<: *base {{ id }}`);
}
type Tree = string | Tree[] | { [key: string]: Tree };

export function ownNames() {
  compile({ url: '//<< host >>:<< $self.db.port >>', host: 'a', db: { port: 1, url: '<< .port >><< ..host >>' } });
  compile({ '?<< id >>': { a: 1, b: '<< .a >><< .c >>' }, '?<< else if a >>': {}, '?<< else >>': {}, c: '<< a >>' });
  compile({ '...<< user >>': true, a: '<< name >> << $self.email >>' });
  compile({ user: { own: 1 }, '?<< id >>': { lines: { own: 1 } }, '<< id >>': '<< user.own >><< lines.own >>' });
  compile({ '<< user.name >>': 1, a: '<< Ada >>' });
  compile({ '@<< lines | line, i >>': { '<< line.sku >><< i >>': '<< @.line.cents >>' } });
  compile({ '@<< user.name | lower >>': 1, '@<< id >>': '@<< id | string >>' });
  compile(['@<< lines | a >>', '@<< range(a.cents) >>', '<< current + a.cents >>']);
  compile([1, ['...@<< user | value, key >>', '<< key >><< value >>'], ['...?<< id >>', 2], ['...?<< else >>', 3]]);
  compile({ '<< let id >>': '&<< id + 1 >>', '<< let f(x) >>': '<< x.any >><< f(id) >>', a: '<< f(user) >>' });
  compile({ '<< let n >>': 2, '?<< n > 1 >>': ['<< n >>'], '?<< else >>': '<< n >>' });
  compile({ '<< let o >>': { a: 1 }, '<< o.a >>': '<< { o, [id]: o.a }.any >>' });
  compile('<< lines.reduce((all, line, i) => all.any + line.cents + i, {}) >>');
  compile("<< lines | keyBy('sku') | mapValues((line, sku) => line.cents + sku.length) >>");
  compile({
    args: [{ name: 'a' }, "<< args.find(a => a.name == 'a').name >>", '<< $self.args | find(a => a.name) >>'],
  });
  compile('<< uuid() >> << now().getTime() >> << range(3).length >> << (id | json | fromJson).any >>');
}

class Account {
  private readonly secret = { key: 1 };
  get name() {
    return `${this.secret.key}`;
  }
  greet(who: string) {
    return { text: who };
  }
}

export function kindsOfData() {
  const { compile } = forData<{
    env: Record<string, string>;
    headers: { [name: `x-${string}`]: string };
    byId: Record<number, { name: string }>;
    either: { a: 1 } | { b: { c: 2 } } | string | null;
    maybe?: { deep?: { n: number } };
    absent?: undefined;
    nothing: never[];
    empty: null;
    blank: Record<string, never>;
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it is how some types say "anything"
    loose: {};
    opaque: object;
    anything: any;
    mystery: unknown;
    account: Account;
    map: Map<string, { n: number }>;
    set: Set<{ n: number }>;
    pair: [string, { n: number }];
    when: Date;
    failure: Error;
    'db.host': string;
    'content-type': string;
    größe: number;
    rows: { 'a.b': number }[];
    range: { from: number };
    twice(n: number): { n: number };
  }>();
  compile('<< env.ANY >> << headers.x-id >> << byId.7.name >> << byId[pair.0].name >> << either.a >> << either.b.c >>');
  compile(
    '<< either.length >> << maybe.deep.n >> << maybe?.deep?.n >> << absent >> << absent.a >> << blank.a >> << empty.a >>',
  );
  compile('<< nothing[0].a >> << loose.a.b >> << opaque.a >> << anything.a.b() >> << mystery.a | first.b >>');
  compile('<< account.name >> << account.secret.key >> << account.greet("x").text >> << twice(1).n >>');
  compile('<< map.key.n >> << map.size >> << set.size >> << set | first.n >> << pair[1].n >> << pair[-1].n >>');
  compile(
    '<< when.getTime() >> << failure.message >> << db.host >> << $data.db.host >> << content-type >> << größe >>',
  );
  compile("<< rows | sum('a.b') >> << range.from >> << range(2) >> << $data >>");
  compile(['@<< nothing | item >>', '<< item.a >>']);
  forData<{ n: number }[]>().compile('<< 0.n >> << length >> << $data | sum("n") >>');
  forData<Map<string, number>>().compile('<< any >>');
  forData<Record<string, string>>().compile('<< any.flat.key >>');
  forData<any>().compile('<< any.thing >>');
  forData<unknown>().compile('<< any.thing >>');
  forData<{ a: 1 } | { b: 2 } | undefined>().compile('<< a ?? b >>');
}

// Inside generic functions
export function generic<Row extends Event, const Template>(row: Row, template: Template, given: ForData<Row>) {
  typed<number>(forData<Row>().render({ id: '&<< id >>' }, row).id);
  given.compile(['@<< lines | line >>', '<< line.sku >>'])(row);
  forData<{ row: Row }>().compile({ a: ['@<< row.lines | line >>', { '?<< line.sku >>': '<< row.id >>' }] });
  compile({ inner: template });
  return compile(template);
}

export function otherData() {
  // @ts-expect-error: the id is a number
  toRow({ ...event, id: '1' });
  // @ts-expect-error: there is no data
  toRow();
  // @ts-expect-error: these are no events
  [{ id: 1 }].map(toRow);
  // @ts-expect-error: nor is this one
  render('<< id >>', { id: 1 });
  // @ts-expect-error: whether or not the render waits
  void renderAsync('<< id >>', { id: 1 });
  // @ts-expect-error: there is no such option
  render('<< id >>', event, { typd: true });
  // @ts-expect-error: a result is never taken to be what it is assigned to
  typed<Row>(render(loaded, event));
}
