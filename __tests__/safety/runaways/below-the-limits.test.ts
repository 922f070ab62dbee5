import { spawnSync } from 'node:child_process';
import { HEAP } from './capped.js';

const script = (code: string, ...flags: string[]) => {
  const args = [...flags, '-e', `const { compile, render } = require('deeplate'); ${code}`];
  return spawnSync(process.execPath, [...HEAP, ...args], { cwd: __dirname, encoding: 'utf8' });
};

test('a fixture of 200,000 rows and ten fields renders, walked and then generated', () => {
  const row = {
    id: '&<< i + 1 >>',
    code: 'U-<< i | pad(8) >>',
    name: '<< names[i % 2] | upper >>',
    email: 'user<< i >>@<< domain >>',
    link: 'https://<< domain >>/<< .code >>',
    active: '&<< i % 3 > 0 >>',
    score: '&<< i * 1.5 >>',
    tags: '&<< names >>',
    role: "<< role ?? 'user' >>",
    kind: 'person',
  };
  const { stdout } = script(`
    const rows = compile(${JSON.stringify(['@<< range(200000) | i >>', row])});
    for (const call of [1, 2]) console.log(rows({ names: ['ada', 'bo'], domain: 'example.com' }).at(-1).link);`);
  expect(stdout).toBe('https://example.com/U-00199999\n'.repeat(2));
});

test('a million distinct templates leave memory flat', () => {
  const { stdout } = script(
    `const heap = () => (gc(), process.memoryUsage().heapUsed);
    let early;
    for (let n = 0; n < 1e6; n++) {
      render({ ['key' + n]: '<< a >> ' + n }, { a: n });
      if (n === 1e5) early = heap();
    }
    console.log((heap() - early) / 2 ** 20);`,
    '--expose-gc',
  );
  // The cache may be empty at one moment and full at the other. A leak of 20 bytes a template would be more.
  expect(parseFloat(stdout)).toBeLessThan(16);
});
