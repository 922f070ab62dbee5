// A join by `keyBy`, with `sort` and `pick`.
import { listOf } from '../../contenders.mjs';

export const orders = {
  title: 'Join: orders and customers',
  template: {
    '<< let customerById >>': "&<< customers | keyBy('id') >>",
    orders: [
      "@<< orders | sort('placedAt') | order >>",
      {
        id: '&<< order.id >>',
        customer: "&<< customerById[order.customerId] | pick('name', 'email') >>",
        country: '<< customerById[order.customerId].country >>',
        total: '&<< order.total >>',
      },
    ],
  },
  data: (n) => ({
    customers: listOf(50, (id) => ({
      id: `c${id}`,
      name: `Customer ${id}`,
      email: `customer${id}@example.com`,
      country: ['NO', 'PE', 'JP'][id % 3],
      phone: `555-01${id}`,
    })),
    orders: listOf(200, (id) => ({
      id,
      customerId: `c${(id * 7 + n) % 50}`,
      placedAt: 1_700_000_000 + ((id * 7919 + n * 31) % 1009) * 60,
      total: 100 + ((id * 37) % 900),
    })),
  }),
  byHand({ customers, orders }) {
    const customerById = new Map(customers.map((customer) => [customer.id, customer]));
    return {
      orders: orders
        .toSorted((a, b) => a.placedAt - b.placedAt)
        .map(({ id, customerId, total }) => {
          const { name, email, country } = customerById.get(customerId);
          return { id, customer: { name, email }, country, total };
        }),
    };
  },
};

const byText = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

export const roster = {
  title: 'Join: teams and members',
  template: {
    '<< let people >>': '&<< users | keyBy(user => user.id) >>',
    teams: [
      "@<< teams | where('active') | sort('name') | team >>",
      {
        '...<< team | pick("id", "name") >>': true,
        lead: "&<< people[team.leadId] | omit('passwordHash') >>",
        members: "&<< team.memberIds.map(id => people[id] | pick('name', 'role')) | sort('name') >>",
      },
    ],
  },
  data: (n) => ({
    users: listOf(100, (id) => ({
      id: id + 1,
      name: `User ${(id * 37 + n) % 101}`,
      role: id % 5 ? 'developer' : 'manager',
      passwordHash: `x${id}`,
    })),
    teams: listOf(20, (id) => ({
      id,
      name: `Team ${(id * 7 + n) % 23}`,
      active: id % 10 > 0,
      leadId: id * 5 + 1,
      memberIds: listOf(5, (index) => id * 5 + index + 1),
    })),
  }),
  byHand({ users, teams }) {
    const people = new Map(users.map((user) => [user.id, user]));
    const memberOf = ({ name, role }) => ({ name, role });
    const leadOf = ({ id, name, role }) => ({ id, name, role });
    return {
      teams: teams
        .filter(({ active }) => active)
        .sort((a, b) => byText(a.name, b.name))
        .map(({ id, name, leadId, memberIds }) => ({
          id,
          name,
          lead: leadOf(people.get(leadId)),
          members: memberIds.map((member) => memberOf(people.get(member))).sort((a, b) => byText(a.name, b.name)),
        })),
    };
  },
};
