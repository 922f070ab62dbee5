// The config, with other text at every call, so that no cache can help.
import { ONE_CALL } from '../contenders.mjs';
import { inSyntaxOf, PEERS, RENDERERS } from '../peers.mjs';
import { sample, template } from './config.mjs';

/** The config, with a `#` after each string that is not a typed reference. */
const marked = JSON.parse(JSON.stringify(template), (_, value) =>
  typeof value === 'string' && !value.startsWith('&') ? `${value}#` : value,
);

/** Each call gets the template with its own number in place of every `#`. */
function unseen(template, render) {
  const parts = JSON.stringify(template).split('#');
  return { input: (serial) => JSON.parse(parts.join(serial)), run: (data, fresh) => render(fresh, data) };
}

const contenderOf = (peer) => [peer, async () => unseen(inSyntaxOf(peer, marked), await RENDERERS[peer]())];

export default {
  title: 'Unseen config',
  sample,
  contenders: { [ONE_CALL]: ({ render }) => unseen(marked, render), ...Object.fromEntries(PEERS.map(contenderOf)) },
};
