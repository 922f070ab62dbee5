// A chart with local functions, `merge` and inserted objects.
import { listOf } from '../../contenders.mjs';

export const deployments = {
  title: 'Chart: deployments',
  template: {
    '<< let fullName(service) >>': '<< release >>-<< service.name >>',
    '<< let labels(service) >>': {
      'app.kubernetes.io/name': '<< service.name >>',
      'app.kubernetes.io/instance': '<< release >>',
      '...<< commonLabels >>': true,
    },
    items: [
      '@<< services | service >>',
      {
        apiVersion: 'apps/v1',
        kind: 'Deployment',
        metadata: { name: '<< fullName(service) >>', labels: '&<< labels(service) >>' },
        spec: {
          replicas: '&<< service.replicas ?? defaults.replicas >>',
          template: {
            metadata: { labels: '&<< labels(service) >>' },
            spec: {
              containers: [
                {
                  name: '<< service.name >>',
                  image: '<< registry >>/<< service.name >>:<< service.tag >>',
                  resources: '&<< defaults.resources | merge(service.resources ?? {}) >>',
                  env: ['@<< service.env | value, name >>', { name: '<< name >>', value: '<< value >>' }],
                },
              ],
              tolerations: '&<< tolerations >>',
              '?<< service.nodeSelector >>': { nodeSelector: '&<< service.nodeSelector >>' },
            },
          },
        },
      },
    ],
  },
  data: (n) => ({
    release: `shop${n}`,
    registry: 'registry.example.com',
    commonLabels: { team: 'payments', stage: 'production' },
    tolerations: [{ key: 'dedicated', operator: 'Equal', value: 'web', effect: 'NoSchedule' }],
    defaults: { replicas: 2, resources: { requests: { cpu: '100m', memory: '128Mi' }, limits: { memory: '256Mi' } } },
    services: listOf(6, (index) => ({
      name: `service${index}`,
      tag: `1.${n}.${index}`,
      env: { LOG_LEVEL: 'info', PORT: `${8000 + index}`, REGION: 'eu' },
      ...(index % 2 && { replicas: 5, resources: { requests: { cpu: '500m' }, limits: { cpu: '1' } } }),
      ...(index % 3 === 0 && { nodeSelector: { disk: 'ssd' } }),
    })),
  }),
  byHand({ release, registry, commonLabels, tolerations, defaults, services }) {
    const labels = (service) => ({
      'app.kubernetes.io/name': service.name,
      'app.kubernetes.io/instance': release,
      ...commonLabels,
    });
    return {
      items: services.map((service) => ({
        apiVersion: 'apps/v1',
        kind: 'Deployment',
        metadata: { name: `${release}-${service.name}`, labels: labels(service) },
        spec: {
          replicas: service.replicas ?? defaults.replicas,
          template: {
            metadata: { labels: labels(service) },
            spec: {
              containers: [
                {
                  name: service.name,
                  image: `${registry}/${service.name}:${service.tag}`,
                  resources: {
                    requests: Object.assign({}, defaults.resources.requests, service.resources?.requests),
                    limits: Object.assign({}, defaults.resources.limits, service.resources?.limits),
                  },
                  env: Object.entries(service.env).map(([name, value]) => ({ name, value })),
                },
              ],
              tolerations: tolerations.map((toleration) => ({ ...toleration })),
              ...(service.nodeSelector && { nodeSelector: { ...service.nodeSelector } }),
            },
          },
        },
      })),
    };
  },
};

export const ingress = {
  title: 'Chart: an ingress',
  template: {
    '<< let name >>': "<< (nameOverride ?? release + '-' + chart) | truncate(63) | trimSuffix('-') >>",
    '<< let labels(part) >>': '&<< { app: name, component: part } | merge(extraLabels) >>',
    service: {
      metadata: { name: '<< name >>', labels: "&<< labels('service') >>" },
      spec: { type: '<< serviceType >>', ports: '&<< ports >>', selector: { app: '<< name >>' } },
    },
    '?<< routing.enabled >>': {
      ingress: {
        metadata: {
          name: '<< name >>',
          labels: "&<< labels('ingress') >>",
          annotations: '&<< baseAnnotations | merge(routing.annotations) >>',
        },
        spec: {
          tls: '&<< routing.tls | omitEmpty >>',
          rules: [
            '@<< routing.hosts | host >>',
            { host: '<< host >>', backend: { name: '<< name >>', port: '&<< ports[0].port >>' } },
          ],
        },
      },
    },
  },
  data: (n) => ({
    release: `shop${n}`,
    chart: 'web',
    serviceType: 'ClusterIP',
    extraLabels: { team: 'payments', stage: 'production' },
    baseAnnotations: { 'ingress/class': 'nginx', 'ingress/timeout': '30' },
    ports: [
      { name: 'http', port: 80, targetPort: 8080 },
      { name: 'metrics', port: 9090, targetPort: 9090 },
    ],
    routing: {
      enabled: true,
      annotations: { 'ingress/timeout': `${60 + n}`, 'cert-manager/issuer': 'main' },
      hosts: ['example.com', `shop${n}.example.com`],
      tls: n % 2 ? [{ secretName: 'shop-tls', hosts: ['example.com'] }] : [],
    },
  }),
  byHand({ nameOverride, release, chart, serviceType, extraLabels, baseAnnotations, ports, routing }) {
    const name = (nameOverride ?? `${release}-${chart}`).slice(0, 63).replace(/-$/, '');
    const labels = (component) => ({ app: name, component, ...extraLabels });
    const result = {
      service: {
        metadata: { name, labels: labels('service') },
        spec: { type: serviceType, ports: ports.map((port) => ({ ...port })), selector: { app: name } },
      },
    };
    if (!routing.enabled) return result;
    const spec = {};
    if (routing.tls.length > 0)
      spec.tls = routing.tls.map(({ secretName, hosts }) => ({ secretName, hosts: [...hosts] }));
    spec.rules = routing.hosts.map((host) => ({ host, backend: { name, port: ports[0].port } }));
    const annotations = Object.assign({}, baseAnnotations, routing.annotations);
    result.ingress = { metadata: { name, labels: labels('ingress'), annotations }, spec };
    return result;
  },
};

export const helpers = {
  title: 'Chart: small helpers',
  template: {
    '<< let fullName(name) >>': "<< (release + '-' + name) | lower | truncate(63, '') >>",
    '<< let probe(path, port) >>': { httpGet: { path: '<< path >>', port: '&<< port >>' }, periodSeconds: 10 },
    '<< let metadataOf(service) >>': {
      name: '<< fullName(service.name) >>',
      labels: { app: '<< fullName(service.name) >>', '...<< service.labels ?? {} >>': true },
    },
    items: [
      '@<< services | service >>',
      {
        metadata: '&<< metadataOf(service) >>',
        liveness: "&<< probe('/live', service.port) >>",
        readiness: "&<< probe('/ready', service.port) >>",
        args: ['run', '...<< service.args >>'],
        '?<< service.isPublic >>': { host: '<< service.name >>.<< domain >>' },
      },
    ],
  },
  data: (n) => ({
    release: `Shop${n}`,
    domain: 'example.com',
    services: listOf(5, (index) => ({
      name: `service${index}`,
      port: 8000 + index,
      args: ['--log', 'info'],
      isPublic: index % 2 === 0,
      ...(index % 2 && { labels: { tier: 'internal' } }),
    })),
  }),
  byHand({ release, domain, services }) {
    const fullName = (name) => `${release}-${name}`.toLowerCase().slice(0, 63);
    const probe = (path, port) => ({ httpGet: { path, port }, periodSeconds: 10 });
    const itemOf = ({ name, labels, port, args, isPublic }) => {
      const item = {
        metadata: { name: fullName(name), labels: Object.assign({ app: fullName(name) }, labels) },
        liveness: probe('/live', port),
        readiness: probe('/ready', port),
        args: ['run', ...args],
      };
      if (isPublic) item.host = `${name}.${domain}`;
      return item;
    };
    return { items: services.map(itemOf) };
  },
};
