// API fixtures with related ids. The seed makes them the same at every run.
import { faker } from '@faker-js/faker/locale/en';
import { compile } from 'deeplate';

const fixtures = compile({
  users: [
    '@<< range(1, userCount + 1) | id >>',
    {
      id: '&<< id >>',
      name: '<< faker.person.firstName() >>',
      // Each value is computed once, so .name is the name above and not a new one.
      email: '<< .name | lower >>.<< id >>@example.com',
    },
  ],
  orders: [
    '@<< users | user >>',
    '@<< range(1, ordersEach + 1) | n >>',
    {
      id: 'ORD-<< (user.id - 1) * ordersEach + n | pad(4) >>',
      userId: '&<< user.id >>',
      product: '<< faker.commerce.product() >>',
      price: '&<< faker.commerce.price() | number >>',
      receiptTo: '<< user.email >>',
    },
  ],
});

export function createFixtures({ userCount, ordersEach, seed }) {
  faker.seed(seed);
  return fixtures({ faker, userCount, ordersEach });
}

export function show() {
  return createFixtures({ userCount: 2, ordersEach: 2, seed: 7 });
}
