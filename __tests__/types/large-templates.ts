const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));
const entries = (count: number, make: (index: number) => [string, unknown]) => Object.fromEntries(times(count, make));
const nest = (depth: number, wrap: (inner: unknown) => unknown, core: unknown): unknown =>
  depth === 0 ? core : wrap(nest(depth - 1, wrap, core));

/** Ten leaves, each with a text of its own, so that the compiler cannot reuse its work. */
function service(i: number) {
  return {
    host: `<< services.s${i}.name >>.example.com`,
    port: `&<< services.s${i}.port >>`,
    again: `&{{ service${i}.port }}`,
    debug: `&<< env.DEBUG_${i} ?? 'no' | boolean >>`,
    proxy: `<< env.PROXY_${i} | optional >>`,
    users: [`@<< users | user${i} >>`, { name: `<< user${i}.name >>`, age: `&<< user${i}.age >>` }],
    [`?<< services.s${i}.port > 80 >>`]: { tls: { port: `&<< ..port ?? ${i} >>`, name: `<< service${i}.host >>` } },
  };
}

const SERVICE = `{ host: string; port: number; again: number; debug: boolean; proxy?: string;
  users: { name: string; age: number }[]; tls?: { port: number; name: string } }`;

/** Each is a template, a path into its result, and the type that must be inferred there. */
const LARGE: [unknown, string, string][] = [
  [entries(50, (i) => [`service${i}`, service(i)]), '.service49', SERVICE],
  [entries(500, (i) => [`k${i}`, i ? `&<< k0.v${i} ?? services.s${i}.port >>` : {}]), '.k499', 'number'],
  [times(1200, (i) => `&<< services.s${i % 100}.port >>`), '[1199]', 'number'],
  [nest(90, (inner) => ({ a: inner }), '&<< users.0.age >>'), '.a'.repeat(90), 'number'],
  [nest(30, (inner) => ({ a: [inner] }), '&<< users.0.age >>'), '.a[0]'.repeat(30), 'number'],
  [
    entries(40, (i) => [`k${i}`, `&<< users | where(u => u.age > ${i}) | map(u => { n: u.age + ${i} }) >>`]),
    '.k39',
    '{ n: number }[]',
  ],
  // These go past what the types follow.
  [nest(100, (inner) => [inner], 1), '.length', '1'],
  [nest(90, (inner) => ({ '?<< on >>': inner }), { a: 1 }), '', 'unknown'],
  [nest(90, (inner) => ({ a: 1, '?<< on >>': inner }), { a: 1 }), '.a', 'unknown'],
  [[...times(100, (i) => `@<< users | u${i} >>`), 1], '', 'unknown[]'],
  [entries(100, (i) => [`k${i}`, `&<< k${i + 1} >>`]), '.k0', 'unknown'],
  [entries(30, (i) => [`k${i}`, [[{ '?<< on >>': [`&<< ((k${i + 1} ?? 1) | first) ?? 1 >>`] }]]]), '.k0.length', '1'],
  [entries(30, (i) => [`k${i}`, { [`...<< (k${i + 1}) | optional >>`]: true }]), '.k0.a', 'unknown'],
  ...['# && 1 || 2 ?? 3', '{ a: # }.a', "users.concat(#) | pick('a') | first"].flatMap((link): typeof LARGE => {
    const next = (i: number) => `&<< ${link.replace('#', `k${i + 1}`)} >>`;
    return [
      [{ ...entries(9, (i) => [`k${i}`, next(i)]), end: 1 }, '.end', '1'],
      [{ ...entries(9, (i) => [`<< let k${i} >>`, next(i)]), start: next(-1), end: 1 }, '.end', '1'],
    ];
  }),
  [entries(25, (i) => [`...<< base${i} | optional >>`, true]), '.a', 'unknown'],
  [`&<< ${'users.'.repeat(500)}length >>`, '', 'unknown'],
  [`&<< ${'u.'.repeat(190)}length >>`, '', 'unknown'],
  [`&<< users${'|sort'.repeat(70)}|length >>`, '', 'number'],
  [`&<< ${'n??'.repeat(120)}1 >>`, '', 'number'],
  [`&<< ${'('.repeat(100)}1${')'.repeat(100)} >>`, '', 'unknown'],
  [`&<< '${'x'.repeat(5000)}' >>`, '', 'unknown'],
  [{ [`${'<< a >>'.repeat(1200)}`]: 'x'.repeat(50_000) + '<< a >>' }, '.any', 'string'],
];

/** For each, TypeScript that infers all of its result, since it is exported, and checks one part of it. */
export const LARGE_CASES = LARGE.map(
  ([template, path, type]) => `
    import { render } from 'deeplate';
    import { check } from './check.js';
    declare const data: { services: Record<string, { name: string; port: number }>; env: Record<string, string>;
      users: { name: string; age: number }[] };
    export const large = render(${JSON.stringify(template)}, data);
    check(large${path}).is<${type}>(null!);`,
);
