// The command line, on a Kubernetes manifest and a Compose file.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const COMMANDS = {
  kubernetes: 'kubernetes/app.yaml kubernetes/values.yaml kubernetes/production.yaml --set image.tag=1.10',
  compose: 'compose/compose.yaml --syntax shell --env-file compose/local.env',
};

export function deeplate(command) {
  const [bin, cwd] = ['../dist/cjs/cli/bin.js', '.'].map((path) => fileURLToPath(new URL(path, import.meta.url)));
  return execFileSync(process.execPath, [bin, ...command.split(' ')], { cwd, encoding: 'utf8' });
}
