// A config that refers to itself.

export const build = {
  title: 'References: a build',
  template: {
    name: '<< project >>',
    version: '<< major >>.<< minor >>.0',
    paths: {
      root: '/srv/<< name >>',
      source: '<< .root >>/src',
      output: '<< .root >>/dist/<< version >>',
      assets: '<< .output >>/assets',
    },
    bundle: { entry: '<< paths.source >>/index.js', file: '<< paths.output >>/<< name >>.min.js' },
    server: { host: 'localhost', port: '&<< basePort + 1 >>', url: 'http://<< .host >>:<< .port >>' },
    proxy: { target: '<< server.url >>/api', port: '&<< server.port + 1 >>' },
    banner: '<< name >> v<< version >>',
    clean: ['<< paths.output >>', '<< paths.assets >>'],
  },
  data: (n) => ({ project: `shop${n}`, major: 2, minor: n, basePort: 8000 + n }),
  byHand({ project: name, major, minor, basePort }) {
    const version = `${major}.${minor}.0`;
    const root = `/srv/${name}`;
    const [source, output] = [`${root}/src`, `${root}/dist/${version}`];
    const assets = `${output}/assets`;
    const host = 'localhost';
    const port = basePort + 1;
    const url = `http://${host}:${port}`;
    return {
      name,
      version,
      paths: { root, source, output, assets },
      bundle: { entry: `${source}/index.js`, file: `${output}/${name}.min.js` },
      server: { host, port, url },
      proxy: { target: `${url}/api`, port: port + 1 },
      banner: `${name} v${version}`,
      clean: [output, assets],
    };
  },
};
