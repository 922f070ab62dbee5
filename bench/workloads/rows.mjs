// A loop over 1,000 plain objects, whose placeholders are all bare paths.
import { listOf, ours, parsed } from '../contenders.mjs';
import { LOOPING_PEERS, theirs } from '../peers.mjs';

export const template = {
  org: '<< org >>',
  users: [
    '@<< users | row >>',
    {
      id: '&<< row.id >>',
      name: '<< row.first >> << row.last >>',
      email: '<< row.login >>@<< org >>.example.com',
      city: '<< row.address.city >>',
      active: '&<< row.active >>',
      kind: 'user',
    },
  ],
};

export function rowsData(length, n = 0) {
  const users = listOf(length, (id) => ({
    id,
    first: `First${id}`,
    last: `Last${id + n}`,
    login: `user${id}`,
    active: id % 3 > 0,
    address: { city: `City${id % 50}` },
  }));
  return { org: `acme${n}`, users };
}

export const sample = parsed((n) => rowsData(1000, n));

export const byHand = ({ org, users }) => ({
  org,
  users: users.map((row) => ({
    id: row.id,
    name: `${row.first} ${row.last}`,
    email: `${row.login}@${org}.example.com`,
    city: row.address.city,
    active: row.active,
    kind: 'user',
  })),
});

export default {
  title: 'Rows',
  sample,
  contenders: { ...ours({ template, byHand }), ...theirs(template, LOOPING_PEERS) },
};
