// 200 orders become a report by customer: arrow functions, local names, `groupBy` and `sum`.
import { listOf, ours, parsed } from '../contenders.mjs';
import { withJsonata, withJsonE } from '../peers.mjs';

export const template = {
  '<< let paid >>': "&<< orders | where(order => order.status == 'paid') >>",
  '<< let total(order) >>': '&<< order.lines | sum(line => line.cents * line.quantity) >>',
  orders: '&<< paid | length >>',
  revenue: '&<< paid | sum(order => total(order)) >>',
  customers: [
    "@<< paid | groupBy('customer.name') | theirs, name >>",
    {
      '<< let spent >>': '&<< theirs | sum(order => total(order)) >>',
      name: '<< name >>',
      spent: '&<< spent >>',
      tier: "<< spent > 60000 ? 'gold' : 'standard' >>",
      gifts: '&<< theirs.filter(order => order.gift).map(order => order.id) >>',
    },
  ],
};

const sample = parsed((n) => ({
  orders: listOf(200, (id) => ({
    id,
    status: (id + n) % 7 ? 'paid' : 'open',
    gift: id % 3 === 0,
    customer: { name: `Customer ${(id * 7 + n) % 20}` },
    lines: listOf(1 + (id % 4), (line) => ({ cents: 250 * (1 + ((id + line) % 11)), quantity: 1 + (line % 3) })),
  })),
}));

const total = (order) => order.lines.reduce((sum, line) => sum + line.cents * line.quantity, 0);
const totalOfAll = (orders) => orders.reduce((sum, order) => sum + total(order), 0);

function byCustomer(orders) {
  const groups = new Map();
  for (const order of orders) {
    const group = groups.get(order.customer.name);
    if (group) group.push(order);
    else groups.set(order.customer.name, [order]);
  }
  return [...groups];
}

function byHand({ orders }) {
  const paid = orders.filter((order) => order.status === 'paid');
  return {
    orders: paid.length,
    revenue: totalOfAll(paid),
    customers: byCustomer(paid).map(([name, theirs]) => {
      const spent = totalOfAll(theirs);
      const gifts = theirs.filter((order) => order.gift).map((order) => order.id);
      return { name, spent, tier: spent > 60000 ? 'gold' : 'standard', gifts };
    }),
  };
}

const jsonata = `(
  $paid := orders[status = "paid"];
  $total := function($orders) { $sum($orders.lines.(cents * quantity)) };
  {
    "orders": $count($paid),
    "revenue": $total($paid),
    "customers": [$each($paid{ customer.name: [$] }, function($theirs, $name) {(
      $spent := $total($theirs);
      {
        "name": $name,
        "spent": $spent,
        "tier": $spent > 60000 ? "gold" : "standard",
        "gifts": [$theirs[gift].id]
      }
    )})]
  }
)`;

/** json-e has no functions in templates, so the amounts are spelled out wherever they are needed. */
const amountsOf = (orders) => ({
  $flatten: {
    $map: { $eval: orders },
    'each(order)': { $map: { $eval: 'order.lines' }, 'each(line)': { $eval: 'line.cents * line.quantity' } },
  },
});

const jsonE = {
  $let: {
    paid: { $map: { $eval: 'orders' }, 'each(order)': { $if: 'order.status == "paid"', then: { $eval: 'order' } } },
  },
  in: {
    orders: { $eval: 'len(paid)' },
    revenue: { $let: { amounts: amountsOf('paid') }, in: { $eval: 'sum(amounts)' } },
    customers: {
      $map: { $eval: 'byCustomer(paid)' },
      'each(group)': {
        $let: { spent: { $let: { amounts: amountsOf('group[1]') }, in: { $eval: 'sum(amounts)' } } },
        in: {
          name: '${group[0]}',
          spent: { $eval: 'spent' },
          tier: { $if: 'spent > 60000', then: 'gold', else: 'standard' },
          gifts: { $map: { $eval: 'group[1]' }, 'each(order)': { $if: 'order.gift', then: { $eval: 'order.id' } } },
        },
      },
    },
  },
};

export default {
  title: 'Reshape',
  sample,
  contenders: {
    ...ours({ template, byHand }),
    'JSONata, compiled': withJsonata(jsonata),
    'json-e': withJsonE(jsonE, { byCustomer, sum: (numbers) => numbers.reduce((sum, number) => sum + number, 0) }),
  },
};
