// A small Compose file in the shell syntax.
import { ours, parsed } from '../contenders.mjs';

const template = {
  name: '${PROJECT}',
  services: {
    web: {
      image: '${REGISTRY:-docker.io}/${PROJECT}/web:${TAG:-latest}',
      ports: ['${PORT:-8080}:80'],
      environment: {
        DATABASE_URL: 'postgres://${DB_USER:-app}:${DB_PASSWORD:?Set DB_PASSWORD}@db/$PROJECT',
        FLAGS: '${DEBUG:+--verbose}',
      },
      depends_on: ['db'],
      restart: 'unless-stopped',
    },
    db: {
      image: 'postgres:${POSTGRES_VERSION:-16}',
      environment: { POSTGRES_USER: '${DB_USER:-app}', POSTGRES_PASSWORD: '$DB_PASSWORD', POSTGRES_DB: '$PROJECT' },
      volumes: ['${DATA_DIR:-./data}:/var/lib/postgresql/data'],
    },
  },
};

const sample = parsed((n) => ({
  PROJECT: `shop${n}`,
  TAG: `1.${n}.0`,
  DB_PASSWORD: `secret${n}`,
  DEBUG: n % 3 ? '' : '1',
  ...(n % 2 && { REGISTRY: 'images.example.com', PORT: `${8000 + n}` }),
}));

function byHand(env) {
  if (!env.DB_PASSWORD) throw new Error('Set DB_PASSWORD');
  const user = env.DB_USER || 'app';
  return {
    name: env.PROJECT,
    services: {
      web: {
        image: `${env.REGISTRY || 'docker.io'}/${env.PROJECT}/web:${env.TAG || 'latest'}`,
        ports: [`${env.PORT || '8080'}:80`],
        environment: {
          DATABASE_URL: `postgres://${user}:${env.DB_PASSWORD}@db/${env.PROJECT}`,
          FLAGS: env.DEBUG ? '--verbose' : '',
        },
        depends_on: ['db'],
        restart: 'unless-stopped',
      },
      db: {
        image: `postgres:${env.POSTGRES_VERSION || '16'}`,
        environment: { POSTGRES_USER: user, POSTGRES_PASSWORD: env.DB_PASSWORD, POSTGRES_DB: env.PROJECT },
        volumes: [`${env.DATA_DIR || './data'}:/var/lib/postgresql/data`],
      },
    },
  };
}

export default { title: 'Compose', sample, contenders: ours({ template, options: { syntax: 'shell' }, byHand }) };
