// A service's settings: a dozen values that refer to each other, with defaults and a cast.
import { ours, parsed } from '../contenders.mjs';

export const template = {
  stage: "<< env.STAGE ?? 'development' >>",
  name: '<< service >>-<< stage >>',
  url: 'https://<< server.host >>:<< server.port >>',
  health: '<< url >>/healthz',
  server: {
    host: "<< env.HOST ?? 'localhost' >>",
    port: '&<< env.PORT ?? 8080 | number >>',
  },
  database: {
    host: '<< env.DB_HOST ?? server.host >>',
    name: '<< service >>_<< stage >>',
    url: 'postgres://<< .host >>/<< .name >>',
  },
  log: {
    level: "<< env.LOG_LEVEL ?? 'info' >>",
    file: '/var/log/<< name >>.log',
  },
  metrics: 'http://<< server.host >>:<< server.port + 1 >>/metrics',
};

const sample = parsed((n) => ({
  service: `shop${n}`,
  env: {
    HOST: `web${n}.example.com`,
    ...(n % 2 && { STAGE: 'production', PORT: `${8000 + n}`, DB_HOST: `db${n}.internal` }),
  },
}));

function byHand({ service, env }) {
  const stage = env.STAGE ?? 'development';
  const name = `${service}-${stage}`;
  const host = env.HOST ?? 'localhost';
  const port = Number(env.PORT ?? 8080);
  const url = `https://${host}:${port}`;
  const databaseHost = env.DB_HOST ?? host;
  const databaseName = `${service}_${stage}`;
  return {
    stage,
    name,
    url,
    health: `${url}/healthz`,
    server: { host, port },
    database: { host: databaseHost, name: databaseName, url: `postgres://${databaseHost}/${databaseName}` },
    log: { level: env.LOG_LEVEL ?? 'info', file: `/var/log/${name}.log` },
    metrics: `http://${host}:${port + 1}/metrics`,
  };
}

export default { title: 'Settings', sample, contenders: ours({ template, byHand }) };
