// The command line, on a Kubernetes chart, a Compose file and a CSV file.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const COMMANDS = {
  dev: 'chart/templates chart/values.yaml chart/dev.yaml --strict',
  production: 'chart/templates chart/values.yaml chart/production.yaml --strict',
  compose: 'compose/compose.yaml --syntax shell -E compose/local.env',
  // With -o 'out/<< id >>.json', each document is a file.
  customers: 'customers/customer.json --each customers/customers.csv -f json',
};

export function deeplate(command) {
  const [bin, cwd] = ['../dist/cjs/cli/bin.js', '.'].map((path) => fileURLToPath(new URL(path, import.meta.url)));
  return execFileSync(process.execPath, [bin, ...command.split(' ')], { cwd, encoding: 'utf8' });
}
