// Amounts, with `round`, `sum` and `toFixed`.
import { listOf } from '../../contenders.mjs';

const round = (number, digits) => Math.round(number * 10 ** digits) / 10 ** digits;

export const invoice = {
  title: 'Money: an invoice',
  template: {
    '<< let net >>': '&<< lines | sum(line => line.price * line.quantity) | round(2) >>',
    '<< let tax >>': '&<< net * taxRate | round(2) >>',
    lines: [
      '@<< lines | line >>',
      {
        text: '<< line.quantity >> × << line.name >>',
        price: '<< line.price | toFixed(2) >>',
        amount: '&<< line.price * line.quantity | round(2) >>',
      },
    ],
    units: "&<< lines | sum('quantity') >>",
    net: '&<< net >>',
    tax: '&<< tax >>',
    total: '<< (net + tax).toFixed(2) >> << currency >>',
  },
  data: (n) => ({
    currency: 'EUR',
    taxRate: 0.19,
    lines: listOf(30, (index) => ({
      name: `Article ${index}`,
      price: (199 + ((index * 733 + n * 57) % 9000)) / 100,
      quantity: 1 + (index % 7),
    })),
  }),
  byHand({ currency, taxRate, lines }) {
    const net = round(
      lines.reduce((sum, line) => sum + line.price * line.quantity, 0),
      2,
    );
    const tax = round(net * taxRate, 2);
    return {
      lines: lines.map(({ name, price, quantity }) => ({
        text: `${quantity} × ${name}`,
        price: price.toFixed(2),
        amount: round(price * quantity, 2),
      })),
      units: lines.reduce((sum, line) => sum + line.quantity, 0),
      net,
      tax,
      total: `${(net + tax).toFixed(2)} ${currency}`,
    };
  },
};

export const sales = {
  title: 'Money: sales by region',
  template: {
    '<< let all >>': "&<< sales | sum('amount') >>",
    regions: [
      "@<< sales | groupBy('region') | rows, region >>",
      {
        region: '<< region >>',
        count: '&<< rows | length >>',
        total: "&<< rows | sum('amount') | round(2) >>",
        mean: "&<< rows | avg('amount') | round(1) >>",
        largest: "&<< rows | max('amount') >>",
        share: "<< ((rows | sum('amount')) / all * 100).toFixed(1) >>%",
      },
    ],
  },
  data: (n) => ({
    sales: listOf(200, (id) => ({
      region: ['north', 'south', 'east', 'west', 'online'][(id * 3 + n) % 5],
      amount: (500 + ((id * 7919 + n * 13) % 90_000)) / 100,
    })),
  }),
  byHand({ sales }) {
    const sum = (rows) => rows.reduce((total, { amount }) => total + amount, 0);
    const all = sum(sales);
    const groups = {};
    for (const sale of sales) (groups[sale.region] ??= []).push(sale);
    return {
      regions: Object.entries(groups).map(([region, rows]) => {
        const total = sum(rows);
        return {
          region,
          count: rows.length,
          total: round(total, 2),
          mean: round(total / rows.length, 1),
          largest: Math.max(...rows.map(({ amount }) => amount)),
          share: `${((total / all) * 100).toFixed(1)}%`,
        };
      }),
    };
  },
};
