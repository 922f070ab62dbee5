// A layered service config: defaults, then the stage's overrides, then the environment.
import { compile } from 'deeplate';

const defaults = { log: { level: 'info', json: false }, pool: { min: 1, max: 5 } };
const stages = { development: { log: { level: 'debug' } }, production: { log: { json: true }, pool: { max: 50 } } };

const config = compile({
  stage: "<< env.STAGE ?? 'development' >>",
  url: 'http://<< server.host >>:<< server.port >>',
  server: {
    host: "<< env.HOST ?? 'localhost' >>",
    port: '&<< env.PORT ?? 8080 | number >>',
  },
  database: {
    name: 'shop_<< stage >>',
    url: "postgres://<< env.DB_HOST ?? 'localhost' >>/<< .name >>",
  },
  proxy: '<< env.HTTP_PROXY | optional >>',
  settings: '&<< defaults | merge(stages[stage]) >>',
  "?<< stage == 'production' >>": {
    url: 'https://<< server.host >>',
    tls: { certificate: "<< env.TLS_CERT | required('Set TLS_CERT in production') >>" },
  },
});

/** In a real service, `env` is `process.env`. */
export function loadConfig(env) {
  return config({ env, defaults, stages });
}

export function show() {
  const production = { STAGE: 'production', HOST: 'shop.example.com', PORT: '443', TLS_CERT: '/etc/tls/shop.pem' };
  return { development: loadConfig({}), production: loadConfig(production) };
}
