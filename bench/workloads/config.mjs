// A Kubernetes Deployment of 30 values, whose placeholders are all bare paths.
import { ours, parsed } from '../contenders.mjs';
import { PEERS, theirs } from '../peers.mjs';

export const template = {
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
};

export const sample = parsed((n) => ({
  org: `acme${n}`,
  env: n % 2 ? 'prod' : 'staging',
  registry: 'images.example.com',
  logLevel: 'info',
  app: { name: `shop${n}`, version: `v1.${n}.0`, port: 8080 + n },
  scale: { replicas: n + 1, paused: n === 3, cpu: '500m', memory: 256 * (n + 1) },
  db: { host: `db${n}.internal`, port: 5432, name: 'shop' },
}));

export const byHand = ({ org, env, registry, logLevel, app, scale, db }) => ({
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
});

export default { title: 'Config', sample, contenders: { ...ours({ template, byHand }), ...theirs(template, PEERS) } };
