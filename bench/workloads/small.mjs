// Jobs for which there are specialised libraries.
import { objectOf, ours, parsed } from '../contenders.mjs';
import { theirs } from '../peers.mjs';
import { sample as rowsSample } from './rows.mjs';

const SENTENCE = 'Hello << user.name >>, you have << count >> messages in << folder >>.';
const braced = SENTENCE.replace(/<< (.+?) >>/g, '{$1}');

export const sentence = {
  title: 'One string',
  sample: parsed((n) => ({ user: { name: `Ada${n}` }, count: n + 2, folder: 'Inbox' })),
  contenders: {
    ...ours({
      template: SENTENCE,
      byHand: ({ user, count, folder }) => `Hello ${user.name}, you have ${count} messages in ${folder}.`,
    }),
    async pupa() {
      const { default: pupa } = await import('pupa');
      return { run: (data) => pupa(braced, data) };
    },
    'secure-template, compiled': async () => ({ run: (await import('secure-template')).default.compile(braced) }),
  },
};

/** Chains of ten references, half of which point forwards. */
export function selfReferences(length) {
  const entries = objectOf(length, (n) => {
    const target = n % 10 === 5 ? 'base' : `key${n % 10 < 5 ? n + 1 : n - 1}`;
    return [`key${n}`, `<< ${target} >>/${n}`];
  });
  return { base: 'https://example.com', ...entries };
}

export const references = {
  title: '1,000 self-references',
  sample: () => undefined,
  contenders: { ...ours({ template: selfReferences(1000) }), ...theirs(selfReferences(1000), ['expand']) },
};

export const copy = {
  title: 'Copy of 1,000 rows',
  sample: rowsSample,
  contenders: {
    async rfdc() {
      const clone = (await import('rfdc')).default();
      return { run: (data) => clone(data.users) };
    },
    ...ours({ template: '&<< users >>' }),
  },
};
