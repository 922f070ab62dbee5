// 500 fixture rows: `range`, a method in the data, references to siblings, and `pad`.
import { listOf, ours } from '../contenders.mjs';

export const template = [
  '@<< range(1, count + 1) | n >>',
  {
    id: '&<< n >>',
    code: 'USR-<< n | pad(5) >>',
    name: '<< names.pick(n) >>',
    email: '<< .name >>.<< .id >>@<< domain >>',
    profile: '/users/<< .code >>',
  },
];

/** Stands in for a faker, and costs next to nothing, so that it hides none of the template's time. */
const names = {
  all: listOf(40, (index) => `name${index}`),
  pick(n) {
    return this.all[n % this.all.length];
  },
};

const sample = (n) => ({ count: 500, domain: `acme${n}.example.com`, names });

function byHand({ count, domain, names }) {
  const users = [];
  for (let id = 1; id <= count; id++) {
    const code = `USR-${String(id).padStart(5, '0')}`;
    const name = names.pick(id);
    users.push({ id, code, name, email: `${name}.${id}@${domain}`, profile: `/users/${code}` });
  }
  return users;
}

export default { title: 'Fixtures', sample, contenders: ours({ template, byHand }) };
