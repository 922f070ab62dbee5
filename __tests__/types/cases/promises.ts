import { OMIT, render, renderAsync, type RenderedAsync } from 'deeplate';
import { check, pending, typed } from './check.js';

const later = <Type>(value: Type) => Promise.resolve(value);

interface Tree {
  size: number;
  children: Tree[];
}
interface Login {
  password: Promise<string>;
}
class Vault {
  #secret = later('s');
  get secret() {
    return this.#secret;
  }
}
const tree: Tree = { size: 1, children: [] };
const vault = new Vault();
const data = {
  db: later({ port: later(1), hosts: [later('a')] }),
  users: later([later({ id: 1 })]),
  find: async (id: number) => ({ name: later(`user ${id}`) }),
  absent: later(typed<number | undefined>(undefined)),
  vault,
  tree: later(tree),
};

export function ofRow<Row extends { id: Promise<number> }>(row: Row) {
  return renderAsync({ id: '&<< id >>' }, row);
}

async function cases() {
  // At any step of a path
  check(await renderAsync({ port: '&<< db.port >>', host: '&<< db.hosts.0 >>' }, data)).is<{
    port: number;
    host: string;
  }>({ port: 1, host: 'a' });
  check(await renderAsync('&<< n >>', later({ n: 1 }))).is<number>(1);
  check(await renderAsync('&<< vault.secret.toUpperCase() >>', data)).is<string>('S');
  check(await renderAsync("&<< absent ?? 'none' >>", data)).is<number | string>('none');
  check(await renderAsync('&<< db.port + db.port >>', data)).is<number>(2);
  check(await renderAsync(['@<< users | user >>', '&<< user.id >>'], data)).is<number[]>([1]);
  check(await renderAsync({ '...<< db >>': true }, data)).is<{ port: number; hosts: string[] }>({
    port: 1,
    hosts: ['a'],
  });
  check(await renderAsync(['...<< users >>'], data)).is<{ id: number }[]>([{ id: 1 }]);
  check(await renderAsync({ '<< let user >>': '&<< find(1) >>', a: '&<< user.name >>' }, data)).is<{ a: string }>({
    a: 'user 1',
  });
  check((await renderAsync({ a: later(1), b: '&<< a >>' })).b).is<number>(1);

  // From functions, filters and options
  check(await renderAsync('&<< users.map(user => find(user.id).name) >>', data)).is<string[]>(['user 1']);
  check(
    await renderAsync('&<< 1 + 1 | f | first >>', data, { filters: { f: async (n: number) => [later(n)] } }),
  ).is<number>(2);
  check(await renderAsync({ a: '<< f() >>' }, { f: async (): Promise<unknown> => OMIT })).is<{ a?: string }>({});
  check(await renderAsync('&<< absent >>', data, { error: async ({ path }) => path })).is<number | string>('absent');
  check(await renderAsync({ a: '<< db.port >>' }, data, { transform: async () => undefined })).is<{ a?: string }>({});

  // Inside what a reference inserts
  check(await renderAsync('&<< db >>', data)).is<{ port: number; hosts: string[] }>({ port: 1, hosts: ['a'] });
  check(await renderAsync('&<< db >>', data, { clone: false })).is<{ port: number; hosts: string[] }>({
    port: 1,
    hosts: ['a'],
  });
  check(await renderAsync('&<< pair >>', { pair: [later(1), 'a'] as const })).is<readonly [number, 'a']>([1, 'a']);
  check(await renderAsync('&<< map >>', { map: new Map([['a', later(1)]]) })).is<Map<string, number>>(
    new Map([['a', 1]]),
  );
  check(await renderAsync(['&<< tree >>', '&<< vault >>', '&<< at >>'], { ...data, at: new Date(0) })).is<
    [Tree, Vault, Date]
  >([tree, vault, new Date(0)]);
  const login = typed<Login>({ password: later('p') });
  check(await renderAsync('&<< login >>', { login })).is<Login | { password: string }>({ password: 'p' });
  check(await renderAsync('&<< password >>', login)).is<string>('p');
  type Json = string | Promise<string> | Json[] | { [key: string]: Json };
  check(await renderAsync('&<< json | length >>', { json: typed<Json>([later('a')]) })).is<number>(1);

  // The other forms
  check(await renderAsync(['&<< 1 + 1 >>'])).is<[number]>([2]);
  check(await renderAsync<{ a: 1 }>(typed<unknown>({ a: 1 }))).is<{ a: 1 }>({ a: 1 });
  check((await ofRow({ id: later(1) })).id).is<number>(1);
  check(typed<RenderedAsync<'&<< db.port >>', typeof data>>(1)).is<number>(1);

  // `render` passes a promise on.
  check(render('&<< tree >>', data)).is<Promise<Tree>>(data.tree);
}

pending.push(cases());
