import byDefault, { OMIT, render } from 'deeplate';
import { check, typed } from './check.js';

const data = { name: 'shop', db: { port: 5432, hosts: ['a', 'b'] }, on: true, none: null, digits: '80' };

// Text
check(render('<< db.port >>', data)).is<string>('5432');
check(byDefault({ url: 'https://<< name >>:{{db.port}}' }, data)).is<{ url: string }>({ url: 'https://shop:5432' });
check(render({ kind: 'Pod', n: 1, z: null })).is<{ kind: 'Pod'; n: 1; z: null }>({ kind: 'Pod', n: 1, z: null });
check(render('<< db.port + 1 >>', data)).is<string>('5433');
check(render('<< name.toUpperCase() >>', data)).is<string>('SHOP');

// Typed references, with either delimiters and any padding
check(render('&<< db.port >>', data)).is<number>(5432);
check(render('&{{db.port}}', data)).is<number>(5432);
check(render('&{{ \t\n\u00a0db.hosts    }}', data)).is<string[]>(['a', 'b']);
check(render('&<< on >>', data)).is<boolean>(true);
check(render('&<< none >>', data)).is<null>(null);
check(render('&<< $data >>', { a: 1 })).is<{ a: number }>({ a: 1 });

// What only looks like one
check(render('&<< db.port >>=<< on >>', data)).is<string>('&5432=true');
check(render('&<< db.port >> ', data)).is<string>('&5432 ');
check(render(' &<< db.port >>', data)).is<string>(' &5432');
check(render('&<<< db.port >>>', data)).is<string>('&<5432>');
check(render('&<< db.port >>>', data)).is<string>('&5432>');
check(render('&{{{db.port}}}', data)).is<string>('&{5432}');
check(render('&<< a {{ db.port }} >>', data)).is<string>('&<< a 5432 >>');
check(render('&<< db.port }}', data)).is<'&<< db.port }}'>('&<< db.port }}');
check(render('&<< >>', data)).is<string>('&<< >>');
check(render({ a: '@<< name >>', b: '...<< name >>' }, data)).is<{ a: string; b: string }>({
  a: '@shop',
  b: '...shop',
});
check(render("&<< nope ?? '>>' >>", data)).is<string>('>>');
check(render("&<< db.port ?? 'it\\'s >> | optional' >>", data)).is<number | string>(5432);

// Paths
check(render('&<< db.hosts.0 >>', data)).is<string>('a');
check(render('&<< db?.["hosts"][1].length >>', data)).is<number>(1);
check(render('&<< $data["first name"] >>', { 'first name': 1 })).is<number>(1);
check(render('&<< größe.content-type.2fa >>', { größe: { 'content-type': { '2fa': 1 } } })).is<number>(1);
check(render('&<< db.port >>', { 'db.port': 'flat' })).is<string>('flat');
check(render('&<< 0 >>', ['a'])).is<string>('a');
check(render('&<< 0.name >>', [{ name: true }])).is<boolean>(true);
check(render('&<< 404 >>', { 404: 'gone' })).is<string>('gone');
check(render('&<< (0) >>', ['a'])).is<number>(0);
check(render('&<< true >>', { true: 'key' })).is<boolean>(true);
check(render('&<< db[key] >>', { ...data, key: 'port' })).is<unknown>(5432);
check(render('&<< valueOf >>', typed<Record<string, number>>({ valueOf: 1 as never }))).is<unknown>(1);

// Filters and defaults
check(render('&<< digits | number >>', data)).is<number>(80);
check(render('&<< PORT ?? "80" | trim | number >>', data)).is<number>(80);
check(render('&<< "yes"|boolean >>', data)).is<boolean>(true);
check(render('&<< digits | number | pad(3) >>', data)).is<string>('080');
check(render('&<< name | split("o") | reverse >>', data)).is<string[]>(['p', 'sh']);
check(render('&<< db.hosts | first >>', data)).is<string>('a');
check(render('&<< digits | fromJson >>', data)).is<unknown>(80);
check(render('&<< port ?? -1.5 >>', typed<{ port?: string | null }>({}))).is<string | number>(-1.5);
check(render('&<< nope ?? 12345678901234567890 >>', data)).is<unknown>(12345678901234567890n);
check(render('&<< port | required >>', typed<{ port?: number | null }>({ port: 1 }))).is<number>(1);
check(render('&<< db.port * 2 >>', data)).is<number>(10864);
check(render('&<< on && name >>', data)).is<string | false>('shop');
check(render('&<< name.slice(1) ?? 1 >>', data)).is<string | number>('hop');

// Omitting
check(render({ a: '&<< db.port | optional >>' }, data)).is<{ a?: number }>({ a: 5432 });
check(render({ a: '<< nope | optional | upper >>' }, data)).is<{ a?: string }>({});
check(render({ a: '&<< nope | optional >>' }, data)).is<{ a?: unknown }>({});
check(render({ a: 'x<< nope | optional >>' }, data)).is<{ a: string }>({ a: 'x' });
check(render({ a: '<< on ? (nope | optional) : 1 >>' }, data)).is<{ a?: string }>({});
check(render('<< nope | optional >>', data)).is<string | undefined>(undefined);
check(render({ a: '<< skip >>', b: OMIT }, { skip: OMIT }).a).is<string | undefined>(undefined);

// Functions in the data
function pick(kind: 'number'): number;
function pick(kind: 'text'): string;
function pick(kind: string): unknown {
  return kind === 'number' ? 1 : 'one';
}
const tools = { id: () => 7, maybe: (): number | typeof OMIT => OMIT, nested: { pick } };
check(render({ a: '&<< id() >>', b: '<< id() >>' }, tools)).is<{ a: number; b: string }>({ a: 7, b: '7' });
check(render({ a: '&<< maybe() >>', b: '<< maybe() >>' }, tools)).is<{ a?: number; b?: string }>({});
check(render('&<< nested.pick("number") >>', tools)).is<number | string>(1);
