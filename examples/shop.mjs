// Users and their orders, with ids, dates and totals. The template needs no data.
import { renderFile } from 'deeplate/files';

export function createShop(seed) {
  return renderFile(new URL('shop/template.yaml', import.meta.url), {}, { seed, now: '2025-03-31' });
}

export function show() {
  const { users, orders, revenue } = createShop(1);
  return { users: users.length, firstUser: users[0], orders: orders.length, firstOrder: orders[0], revenue };
}
