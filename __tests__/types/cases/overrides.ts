import { compile, forData, OMIT, render, replace, type CompiledFor, type Options } from 'deeplate';
import { check, typed } from './check.js';

const template = { name: 'Ada', nick: '&<< .name >>', home: '&<< home >>', tags: ['<< home.city >>'] } as const;
const data = { home: { city: 'Oslo', zip: '0150' } };
type Home = typeof data.home;
const plain = { name: 'Ada', nick: 'Ada', home: data.home, tags: ['Oslo'] as [string] } as const;
type Plain = { name: 'Ada'; nick: 'Ada'; home: Home; tags: [string] };

// Objects merge, anything else replaces, and self-references see it
check(render(template, data, { overrides: { name: null, home: { zip: OMIT, floor: 2 }, tags: [1] } })).is<{
  name: null;
  nick: null;
  home: { city: string; floor: 2 };
  tags: [1];
}>({ name: null, nick: null, home: { city: 'Oslo', floor: 2 }, tags: [1] });
check(render(template, data, { overrides: { name: undefined } })).is<Plain>(plain);
check(render(template, data, { overrides: { tags: { a: 1, b: OMIT } } }).tags).is<{ a: 1 }>({ a: 1 });
check(render({ '?<< 1 + 1 >>': { a: { b: 1, c: '&<< .b >>' } }, d: 0 }, {}, { overrides: { a: { b: 2 } } }).a.b).is<2>(
  2,
);
check(render({ '?<< true >>': { a: { b: 1, c: '&<< .b >>' } }, d: 0 }, {}, { overrides: { a: { b: 2 } } }).a.c).is<
  2 | undefined
>(2);
check(render({ a: 1, b: '&<< a ?? null >>' }, {}, { overrides: { a: OMIT } })).is<{ b: null }>({ b: null });

// Overrides that may or may not be there
interface Person {
  name: string;
  boss?: Person;
}
export const person = (overrides?: Partial<Person>) => render({ name: '<< 1 + 1 >>' }, {}, { overrides });
check(person({ boss: { name: 'Bo' } }).boss?.name).is<string | undefined>('Bo');
check(person().name).is<string>('2');
check(render({ a: 1 }, {}, { overrides: typed<Record<string, unknown>>({}) }).a).is<unknown>(1);
check(render([1], {}, typed<Options>({}))).is<[1]>([1]);

// Those of a call lie over those that were kept
export const user = compile(template, { overrides: { name: 'Bo', home: { zip: OMIT } } });
export const second = user(data, { overrides: { home: { floor: 2 } }, seed: 1 });
check(second).is<{ name: 'Bo'; nick: 'Bo'; home: { city: string; floor: 2 }; tags: [string] }>({
  name: 'Bo',
  nick: 'Bo',
  home: { city: 'Oslo', floor: 2 },
  tags: ['Oslo'],
});
check(compile(template)(data, { seed: 1 })).is<Plain>(plain);
check(replace(template, { overrides: { name: 1 } })(data).nick).is<1>(1);

// forData
export const typedUser = forData<typeof data>().compile(template);
check(typedUser(data, { overrides: { name: 'Bo' } }).nick).is<'Bo'>('Bo');
check([data].map(typedUser)).is<Plain[]>([plain]);
check(typedUser.check(data, { seed: 1 }).length).is<number>(0);
typed<CompiledFor<typeof data, { name: string }>>(typedUser);
check(forData<typeof data>().compile<Person>(template)(data, { overrides: { name: 'Bo' } }).name).is<string>('Bo');
check(forData<typeof data>().render({ a: '&<< added >>' }, data, { overrides: { added: 1 } }).a).is<1>(1);

export function misspelt() {
  // @ts-expect-error: there is no such option
  user(data, { seed: 1, overides: {} });
  // @ts-expect-error: nor here
  typedUser(data, { seed: 1, overides: {} });
}
