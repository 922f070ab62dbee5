import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAllDocuments, stringify } from 'yaml';
import manifest from '../package.json';
import { BIN, folderWith, PROJECT } from './support/folders.js';

const start = () => execFileSync('npm', ['start', '--silent'], { cwd: PROJECT, encoding: 'utf8' });
const output = start();

/** The documents that `npm start` prints under a heading. */
function shown(heading: string): any[] {
  const section = output.split(/^# /m).find((text) => text.startsWith(heading))!;
  return parseAllDocuments(section.replace(/.*/, ''), { version: '1.1' }).map((document) => document.toJS());
}

test('the service config', () => {
  const [{ development, production }] = shown('examples/config.mjs');
  expect(development).toEqual({
    stage: 'development',
    url: 'http://localhost:8080',
    server: { host: 'localhost', port: 8080 },
    database: { name: 'shop_development', url: 'postgres://localhost/shop_development' },
    settings: { log: { level: 'debug', json: false }, pool: { min: 1, max: 5 } },
  });
  expect(production).toMatchObject({
    url: 'https://shop.example.com',
    server: { port: 443 },
    settings: { log: { level: 'info', json: true }, pool: { min: 1, max: 50 } },
    tls: { certificate: '/etc/tls/shop.pem' },
  });
});

test('the start-up config has its three layers, and the secret from the vault', () => {
  expect(shown('examples/service.mjs')).toEqual([
    {
      server: { port: 8443, url: 'https://shop.example.com:8443' },
      database: { url: 'postgres://shop:not%2Fa%40real%20one@db.example.com/shop', pool: { min: 1, max: 50 } },
      log: { level: 'warn', json: true },
    },
  ]);
});

test('the fixtures are related, and the same at every run', () => {
  const [{ users, orders }] = shown('examples/fixtures.mjs');
  expect(users.map(({ email }: any) => email)).toEqual(
    users.map(({ name, id }: any) => `${name.toLowerCase()}.${id}@example.com`),
  );
  expect(orders).toEqual(
    [1, 1, 2, 2].map((userId, index) => ({
      id: `ORD-000${index + 1}`,
      userId,
      product: expect.any(String),
      price: expect.any(Number),
      receiptTo: users[userId - 1].email,
    })),
  );
  expect(start()).toBe(output);
});

test('the shop has 50 users and 200 orders that add up, the same for the same seed', () => {
  const program = `import { createShop } from './examples/shop.mjs';
    console.log(JSON.stringify([1, 1, 2].map(createShop)));`;
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', program], { cwd: PROJECT });
  const [shop, again, other] = JSON.parse(String(printed));
  expect(again).toEqual(shop);
  expect(other).not.toEqual(shop);

  const { users, orders, revenue, ...rest } = shop;
  const idsOf = (rows: any[]) => new Set(rows.map(({ id }) => id));
  expect([idsOf(users).size, idsOf(orders).size, rest]).toEqual([50, 200, {}]);
  const cents = (lines: any[]) => lines.reduce((sum, line) => sum + Math.round(line.price * 100) * line.quantity, 0);
  expect(orders.filter(({ userId }: any) => !idsOf(users).has(userId))).toEqual([]);
  expect(orders.map(({ total }: any) => total)).toEqual(orders.map(({ lines }: any) => cents(lines) / 100));
  expect(revenue).toBe(cents(orders.flatMap(({ lines }: any) => lines)) / 100);

  const days = [...new Set<string>(orders.map(({ placedAt }: any) => placedAt.slice(0, 10)))].sort();
  expect([days[0], days.length, days.at(-1)]).toEqual(['2025-03-01', 29, '2025-03-30']);
});

test('the chat message', () => {
  expect(shown('examples/push.mjs')).toEqual([
    {
      text: 'ada pushed 6 commits to checkout of example/shop',
      sections: [
        { title: 'ada', lines: ['47b1342 Add a cart that survives a reload', '24a76ec Show the total in the header'] },
        {
          title: 'bo',
          lines: ['38bd9c1 Round each line of an order before the lines are …', '0e5293c Test an empty cart'],
        },
        { title: 'cy', lines: ['2c59099 Translate the checkout'] },
      ],
      more: 'and 1 other: https://example.com/shop/compare/checkout',
      time: 'Sat 15 Mar 2025, 01:30',
    },
  ]);
});

test('the webhook payload', () => {
  const [payload] = shown('examples/webhook.mjs');
  expect(payload).toMatchObject({
    release: { tag: `v${manifest.version}`, license: 'MIT' },
    topics: manifest.keywords.slice(0, 3),
  });
  expect(payload.dependencies).toContainEqual({ name: 'rfdc', atLeast: manifest.dependencies.rfdc.slice(1) });
});

describe('the chart', () => {
  const stage = (name: string) =>
    Object.fromEntries(shown(`deeplate chart/templates chart/values.yaml chart/${name}`).map((it) => [it.kind, it]));

  test('in production', () => {
    const { Deployment, Service, Ingress, HorizontalPodAutoscaler, ConfigMap } = stage('production');
    const { metadata, spec } = Deployment.spec.template;
    expect(spec.containers[0]).toMatchObject({
      image: 'example/shop:1.10',
      env: [
        { name: 'WORKERS', value: '8' },
        { name: 'CACHE', value: 'no' },
        { name: 'QUEUE', value: 'shop-production-jobs' },
      ],
      args: ['serve', '--trust-proxy', '--public-host=shop.example.com'],
      resources: { requests: { cpu: '250m' } },
    });
    expect(Service.spec.selector['app.kubernetes.io/instance']).toBe('shop-production');
    expect(metadata.labels).toMatchObject(Service.spec.selector);
    expect(Ingress.spec.rules.map(({ host }: any) => host)).toEqual(Ingress.spec.tls[0].hosts);
    expect([Deployment.spec.replicas, HorizontalPodAutoscaler.spec.minReplicas]).toEqual([undefined, 3]);
    expect(HorizontalPodAutoscaler.apiVersion).toBe('autoscaling/v2');

    const embedded = readFileSync(join(PROJECT, 'examples/chart/templates/_logging.ini'), 'utf8');
    expect(ConfigMap.data).toEqual({ 'logging.ini': embedded });
    expect(metadata.annotations['checksum/config']).toBe(
      createHash('sha256').update(stringify(ConfigMap.data)).digest('hex'),
    );
  });

  test('in development', () => {
    const { Deployment, ...others } = stage('dev');
    expect(Object.keys(others)).toEqual(['ConfigMap', 'Service']);
    expect(Deployment.spec.replicas).toBe(1);
    expect(Deployment.spec.template.spec.containers[0].args).toEqual(['serve']);
    expect(Deployment.spec.template.spec.containers[0]).not.toHaveProperty('resources');
  });
});

test('the Compose file', () => {
  expect(shown('deeplate compose')[0].services.web).toEqual({
    restart: 'unless-stopped',
    image: 'example/shop:1.4.2',
    ports: ['8080:80'],
    environment: { DATABASE_URL: 'postgres://shop@db/shop' },
  });
});

test('a JSON document for each row of a CSV file', () => {
  const [customers] = shown('deeplate customers');
  expect(customers[0]).toEqual({
    id: 1001,
    name: 'Zoë Martin',
    email: 'zoe.martin@example.com',
    phone: '+33 1 99 00 12 34',
    address: { street: '12, rue des Lilas', postcode: '01000', city: 'Bourg-en-Bresse' },
    tags: ['trade', 'early'],
    newsletter: true,
    source: { row: 1 },
  });
  expect(customers[1]).toMatchObject({ address: { street: 'Hafenweg 3\nHinterhaus' }, tags: [], newsletter: false });
  expect(customers[1]).not.toHaveProperty('phone');
  expect(customers[2].name).toBe(`Patricia "Pat" O'Neil`);

  const folder = folderWith();
  const args = ['customer.json', '--each', 'customers.csv', '-o', join(folder, '<< id >>.json')];
  execFileSync(BIN, args, { cwd: join(PROJECT, 'examples/customers') });
  const read = (id: number) => JSON.parse(readFileSync(join(folder, `${id}.json`), 'utf8'));
  expect([1001, 1002, 1003].map(read)).toEqual(customers);
});
