const DATA = `{
  id: number; on: boolean; user: { name: string; email?: string; tags: string[] };
  users: { name: string; age: number; address: { city: string } }[]; byName: Record<string, { age: number }>;
  either: { a: 1 } | { b: 2 }; map: Map<string, { n: number }>; later: Promise<{ n: number }>; load(id: number): { n: number };
}`;

const path = (name: string) => `No such path: ${name}`;

/** Each is a template, the message that `forData` must give for it, and perhaps its options. */
export const MISTAKES: [template: unknown, message: string, options?: string][] = [
  // Text and references
  ['<< usre >>', path('usre')],
  [{ a: 'Hi << user.nmae >>!' }, path('user.nmae')],
  [{ a: '<< id >>, {{ user.name }} and << user.emial >>' }, path('user.emial')],
  [{ a: '{{id}} a << b <<<user.emial>>> {{ on }}' }, path('user.emial')],
  [{ a: { b: [1, { c: '&<< user.emial >>' }] } }, path('user.emial')],
  [{ a: '&{{ users[0].address.ctiy }}' }, path('users[0].address.ctiy')],
  [{ a: '<< usre.name >>' }, path('usre.name')],
  [{ a: '<< user.name.lenght >>' }, path('user.name.lenght')],
  [{ a: '<< user.tags.join >>' }, path('user.tags.join')],
  [{ a: '<< byName.ada.aeg >>' }, path('byName.ada.aeg')],
  [{ a: '<< either.c >>' }, path('either.c')],
  [{ a: '<< map.key.m >>' }, path('map.key.m')],
  [{ nmae: '<< nmae >>' }, path('nmae')],
  [['x', '...<< user.tgas >>'], path('user.tgas')],
  // Defaults and operators
  [{ a: "<< user.emial ?? '' >>" }, path('user.emial')],
  [{ a: '<< user.email ?? user.nmae >>' }, path('user.nmae')],
  [{ a: '<< user.emial | optional >>' }, path('user.emial')],
  [{ a: '&<< !no >>' }, path('no')],
  [{ a: '&<< on ? di : 1 >>' }, path('di')],
  [{ a: '&<< (1 + di) * 2 >>' }, path('di')],
  [{ a: '&<< [id, { a: di }] >>' }, path('di')],
  [{ a: '&<< { di } >>' }, path('di')],
  [{ a: '&<< { [di]: 1 } >>' }, path('di')],
  [{ a: '&<< users[di] >>' }, path('di')],
  [{ a: '<< user.emial >>' }, path('user.emial'), "{ error: () => '' }"],
  // Tests and keys
  [{ a: 1, '?<< user.emial >>': { b: 1 } }, path('user.emial')],
  [{ '?<< enabeld >>': { enabeld: true } }, path('enabeld')],
  [{ a: { '?<< di > 1 >>': null, '?<< else >>': 'y' } }, path('di')],
  [{ '?<< on >>': { a: 1 }, '?<< else if di >>': { a: 2 } }, path('di')],
  [{ '?<< on >>': { a: 1 }, '?<< else >>': { a: '<< di >>' } }, path('di')],
  [{ a: { '?<< on >>': 1, '?<< else >>': '<< di >>' } }, path('di')],
  [[['...?<< no >>', 1]], path('no')],
  [[['...?<< on >>', '<< di >>']], path('di')],
  [{ '<< nmae >>': 1 }, path('nmae')],
  [{ 'x-<< user.nmae >>': { a: 1 } }, path('user.nmae')],
  [{ '...<< usre >>': true }, path('usre')],
  // Loops
  [['@<< usres | u >>', '<< u.name >>'], path('usres')],
  [{ usres: ['@<< usres | u >>', 1] }, path('usres')],
  [['@<< users | u >>', { a: '<< u.nmae >>' }], path('u.nmae')],
  [['@<< users >>', '<< @.current.nmae >>'], path('@.current.nmae')],
  [['@<< users | u >>', '<< @.id >>'], path('@.id')],
  [["@<< users | where('age') | sort('name') | u, i >>", '<< i >> << u.aeg >>'], path('u.aeg')],
  [['@<< users | u >>', '@<< u.address | v >>', '<< v.x >>'], path('v.x')],
  [[1, ['...@<< users | u >>', '<< u.nmae >>']], path('u.nmae')],
  [{ a: ['@<< users | u >>', 1], b: '<< u.name >>' }, path('u.name')],
  [{ '@<< users | u >>': { '<< u.nmae >>': 1 } }, path('u.nmae')],
  [{ '@<< byName | v, k >>': { '<< k >>': '<< v.aeg >>' } }, path('v.aeg')],
  [{ '@<< byNmae | v, k >>': { '<< k >>': 1 } }, path('byNmae')],
  // The template's own names
  [{ host: 'a', url: '//<< hots >>' }, path('hots')],
  [{ host: 'a', url: '//<< host >>' }, path('host'), '{ self: false }'],
  [{ host: 'a', url: '<< $data.host >>' }, path('$data.host')],
  [{ db: { port: 1 }, a: '<< $self.db.prot >>' }, path('$self.db.prot')],
  [{ a: '<< $self.id >>' }, path('$self.id')],
  [{ db: { port: 1, a: '<< .prot >>' } }, path('.prot')],
  [{ port: 1, db: { a: '<< ..prot >>' } }, path('..prot')],
  [{ args: [{ a: '<< args | first >>' }] }, path('args')],
  [{ '<< user.name >>': 1, a: '<< user.emial >>' }, path('user.emial')],
  [{ '...<< byName >>': true, '@<< users | u >>': { '<< u.name >>': '<< user.emial >>' } }, path('user.emial')],
  [{ me: '&<< user >>', a: '<< me.nmae >>' }, path('me.nmae')],
  [{ '<< let me >>': '&<< user >>', a: '<< me.nmae >>' }, path('me.nmae')],
  [{ '<< let me >>': '&<< usre >>' }, path('usre')],
  [{ '<< let me >>': '&<< me >>' }, path('me')],
  [{ a: { '<< let me >>': 1 }, b: '<< me >>' }, path('me')],
  [{ '<< let f(x) >>': '<< x >><< y >>' }, path('y')],
  [{ '<< let f(x) >>': { v: '&<< x >>' }, a: '<< f(user).v.nmae >>' }, path('f(…).v.nmae')],
  // Calls, filters and arrow functions
  [{ a: '<< user.name | uper >>' }, 'No such filter: uper'],
  [{ a: '<< id | twiec >>' }, 'No such filter: twiec', '{ filters: { twice: (n) => [n, n] } }'],
  [['@<< users | srot | u >>', 1], 'No such filter: srot'],
  [{ a: '<< uuid4() >>' }, 'No such function: uuid4'],
  [{ '?<< user.name.startWith("a") >>': { a: 1 } }, 'No such method: user.name.startWith'],
  [{ a: '<< user.nmae.trim() >>' }, path('user.nmae')],
  [{ a: '<< load(di) >>' }, path('di')],
  [{ a: '<< load(id).m >>' }, path('load(…).m')],
  [{ a: '<< user.name | pad(di) >>' }, path('di')],
  [{ a: '<< (users | first).nmae >>' }, path('(…).nmae')],
  [{ a: '<< users | first.nmae >>' }, path('first.nmae')],
  [{ a: '<< users.find(u => u.age > 1).nmae >>' }, path('users.find(…).nmae')],
  [{ a: '<< users.filter(u => u.aeg > 1) >>' }, path('u.aeg')],
  [{ a: '<< users | map(u => u.address) | map((a, i) => a.ctiy + i) >>' }, path('a.ctiy')],
  [{ a: '<< users.reduce((all, u) => all + u.aeg, 0) >>' }, path('u.aeg')],
  [{ a: '<< byName | mapValues(v => v.aeg) >>' }, path('v.aeg')],
  [{ a: "<< users | where('address.ctiy', 'Oslo') >>" }, 'No such path in the items: address.ctiy'],
];

const FIRST_LINES = [
  `import { forData } from 'deeplate';`,
  `const { compile } = forData<${DATA.replaceAll('\n', '')}>();`,
];

/** TypeScript with a line for each mistake, after `FIRST_MISTAKE` others. */
export const MISTAKEN = [
  ...FIRST_LINES,
  ...MISTAKES.map(([template, , options]) => `compile(${JSON.stringify(template)}${options ? `, ${options}` : ''});`),
].join('\n');

export const FIRST_MISTAKE = FIRST_LINES.length;
