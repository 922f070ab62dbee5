// A keyed loop over 30 entries: each service of a map becomes a route under a computed key.
import { objectOf, ours, parsed } from '../contenders.mjs';

const template = {
  routes: {
    '@<< services | service, name >>': {
      '<< name >>.<< domain >>': { upstream: 'http://<< name >>:<< service.port >>', public: '&<< service.public >>' },
    },
  },
};

const sample = parsed((n) => ({
  domain: `acme${n}.example.com`,
  services: objectOf(30, (index) => [`service${index}`, { port: 8000 + index + n, public: index % 3 === 0 }]),
}));

function byHand({ domain, services }) {
  const routes = {};
  for (const [name, service] of Object.entries(services)) {
    routes[`${name}.${domain}`] = { upstream: `http://${name}:${service.port}`, public: service.public };
  }
  return { routes };
}

export default { title: 'Keyed', sample, contenders: ours({ template, byHand }) };
