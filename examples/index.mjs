// npm start
import { COMMANDS, deeplate } from './cli.mjs';

for (const file of ['config.mjs', 'service.mjs', 'fixtures.mjs', 'shop.mjs', 'push.mjs', 'webhook.mjs']) {
  const { show } = await import(`./${file}`);
  console.log(`# examples/${file}\n${JSON.stringify(await show(), null, 2)}\n`);
}
for (const command of Object.values(COMMANDS)) console.log(`# deeplate ${command}\n${deeplate(command)}`);
