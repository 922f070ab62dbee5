// Settings from an environment, with casts and defaults.

const isOn = (text) => ['true', 'yes', 'on', '1'].includes(text.toLowerCase());

export const service = {
  title: 'Casts: a service',
  template: {
    port: '&<< env.PORT ?? 3000 | number >>',
    host: "<< env.HOST ?? '0.0.0.0' >>",
    debug: '&<< env.DEBUG ?? false | boolean >>',
    logLevel: "<< env.LOG_LEVEL ?? 'info' | lower >>",
    origins: "&<< env.ORIGINS ?? 'localhost' | split(',') >>",
    database: {
      url: '<< env.DATABASE_URL | required >>',
      pool: '&<< env.POOL_SIZE ?? 10 | number >>',
      ssl: "&<< env.DATABASE_SSL ?? 'no' | boolean >>",
    },
    timeout: '&<< (env.TIMEOUT ?? 30 | number) * 1000 >>',
    sentry: '<< env.SENTRY_DSN | optional >>',
  },
  data: (n) => ({
    env: {
      DATABASE_URL: `postgres://db${n}/shop`,
      PORT: `${8000 + n}`,
      ...(n % 2 && { DEBUG: 'true', LOG_LEVEL: 'DEBUG', ORIGINS: 'a.example,b.example', TIMEOUT: '2.5' }),
      ...(n % 4 === 0 && { POOL_SIZE: '25', DATABASE_SSL: 'yes', SENTRY_DSN: 'https://key@sentry.example/1' }),
    },
  }),
  byHand({ env }) {
    if (!env.DATABASE_URL) throw new Error('DATABASE_URL is required');
    const settings = {
      port: Number(env.PORT ?? 3000),
      host: env.HOST ?? '0.0.0.0',
      debug: isOn(env.DEBUG ?? 'false'),
      logLevel: (env.LOG_LEVEL ?? 'info').toLowerCase(),
      origins: (env.ORIGINS ?? 'localhost').split(','),
      database: { url: env.DATABASE_URL, pool: Number(env.POOL_SIZE ?? 10), ssl: isOn(env.DATABASE_SSL ?? 'no') },
      timeout: Number(env.TIMEOUT ?? 30) * 1000,
    };
    if (env.SENTRY_DSN !== undefined) settings.sentry = env.SENTRY_DSN;
    return settings;
  },
};
