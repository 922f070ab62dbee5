// The templates that are timed, each with data and with the function that one would write by hand.

/** Several data objects to rotate through, as they would come from a JSON parser. */
function samples(create) {
  return Array.from({ length: 8 }, (_, n) => JSON.parse(JSON.stringify(create(n))));
}

export const config = {
  template: {
    apiVersion: 'apps/v1',
    kind: 'Deployment',
    org: '<< org >>',
    metadata: {
      name: '<< app.name >>-<< env >>',
      namespace: '<< org >>-<< env >>',
      labels: { app: '<< app.name >>', env: '<< env >>', version: '<< app.version >>', tier: 'backend' },
    },
    spec: {
      replicas: '&<< scale.replicas >>',
      paused: '&<< scale.paused >>',
      strategy: { type: 'RollingUpdate', maxSurge: 1, maxUnavailable: 0 },
      container: {
        image: '<< registry >>/<< app.name >>:<< app.version >>',
        pullPolicy: 'IfNotPresent',
        ports: [{ name: 'http', port: '&<< app.port >>' }],
        env: [
          { name: 'DB_URL', value: 'postgres://<< db.host >>:<< db.port >>/<< db.name >>' },
          { name: 'LOG_LEVEL', value: '<< logLevel >>' },
        ],
        resources: { cpu: '<< scale.cpu >>', memory: '<< scale.memory >>Mi' },
        probe: { path: '/healthz', port: '&<< app.port >>', periodSeconds: 10, timeoutSeconds: 2 },
        restart: true,
      },
    },
  },
  data: samples((n) => ({
    org: `acme${n}`,
    env: n % 2 ? 'prod' : 'staging',
    registry: 'images.example.com',
    logLevel: 'info',
    app: { name: `shop${n}`, version: `v1.${n}.0`, port: 8080 + n },
    scale: { replicas: n + 1, paused: n === 3, cpu: '500m', memory: 256 * (n + 1) },
    db: { host: `db${n}.internal`, port: 5432, name: 'shop' },
  })),
  byHand: ({ org, env, registry, logLevel, app, scale, db }) => ({
    apiVersion: 'apps/v1',
    kind: 'Deployment',
    org,
    metadata: {
      name: `${app.name}-${env}`,
      namespace: `${org}-${env}`,
      labels: { app: app.name, env, version: app.version, tier: 'backend' },
    },
    spec: {
      replicas: scale.replicas,
      paused: scale.paused,
      strategy: { type: 'RollingUpdate', maxSurge: 1, maxUnavailable: 0 },
      container: {
        image: `${registry}/${app.name}:${app.version}`,
        pullPolicy: 'IfNotPresent',
        ports: [{ name: 'http', port: app.port }],
        env: [
          { name: 'DB_URL', value: `postgres://${db.host}:${db.port}/${db.name}` },
          { name: 'LOG_LEVEL', value: logLevel },
        ],
        resources: { cpu: scale.cpu, memory: `${scale.memory}Mi` },
        probe: { path: '/healthz', port: app.port, periodSeconds: 10, timeoutSeconds: 2 },
        restart: true,
      },
    },
  }),
};

export function rowsData(length, n = 0) {
  const users = Array.from({ length }, (_, id) => ({
    id,
    first: `First${id}`,
    last: `Last${id + n}`,
    login: `user${id}`,
    active: id % 3 > 0,
    address: { city: `City${id % 50}` },
  }));
  return { org: `acme${n}`, users };
}

export const rows = {
  template: {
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
  },
  data: samples((n) => rowsData(1000, n)),
  byHand: ({ org, users }) => ({
    org,
    users: users.map((row) => ({
      id: row.id,
      name: `${row.first} ${row.last}`,
      email: `${row.login}@${org}.example.com`,
      city: row.address.city,
      active: row.active,
      kind: 'user',
    })),
  }),
};

export const logic = {
  template: {
    name: '<< service | upper >>',
    port: '&<< port ?? 80 | number >>',
    labels: { team: 'web', '...<< labels >>': true },
    args: ['serve', '...<< flags >>'],
    hosts: '<< hosts | join >>',
    "?<< env == 'prod' >>": { replicas: '&<< scale * 2 >>', tls: true },
    '?<< else >>': { replicas: 1 },
    note: '<< note | optional >>',
  },
  data: samples((n) => ({
    service: `shop${n}`,
    port: n % 2 ? `${8000 + n}` : null,
    labels: { tier: 'backend', zone: `z${n}` },
    flags: ['--quiet', `--workers=${n}`],
    hosts: ['a.example.com', 'b.example.com'],
    env: n % 3 ? 'prod' : 'dev',
    scale: n,
    note: n % 4 ? undefined : 'canary',
  })),
  byHand: (data) => ({
    name: data.service.toUpperCase(),
    port: Number(data.port ?? 80),
    labels: { team: 'web', ...data.labels },
    args: ['serve', ...data.flags],
    hosts: data.hosts.join(),
    ...(data.env === 'prod' ? { replicas: data.scale * 2, tls: true } : { replicas: 1 }),
    ...(data.note !== undefined && { note: data.note }),
  }),
};

export const sentence = {
  template: 'Hello << user.name >>, you have << count >> messages in << folder >>.',
  data: samples((n) => ({ user: { name: `Ada${n}` }, count: n + 2, folder: 'Inbox' })),
  byHand: ({ user, count, folder }) => `Hello ${user.name}, you have ${count} messages in ${folder}.`,
};

export function objectOf(length, entryAt) {
  return Object.fromEntries(Array.from({ length }, (_, index) => entryAt(index)));
}

/** Chains of ten references, half of which point forwards. */
export function selfReferences(length) {
  const entries = objectOf(length, (n) => {
    const target = n % 10 === 5 ? 'base' : `key${n % 10 < 5 ? n + 1 : n - 1}`;
    return [`key${n}`, `<< ${target} >>/${n}`];
  });
  return { base: 'https://example.com', ...entries };
}

/** Jobs of size `n`, to show that ten times the size costs about ten times as much. */
export const GROWING = {
  rows: (n) => [rows.template, rowsData(n)],
  keys: (n) => [objectOf(n, (index) => [`key${index}`, `<< name >>-${index}`]), { name: 'x' }],
  placeholders: (n) => ['<< name >>, '.repeat(n), { name: 'x' }],
  references: (n) => [selfReferences(n), {}],
};
