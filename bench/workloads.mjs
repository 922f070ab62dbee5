// Who competes at what. A contender is `{ run(input, data), input?() }`; the first of a workload is its yardstick.
import pupa from 'pupa';
import rfdc from 'rfdc';
import secureTemplate from 'secure-template';
import { compile, render } from '../dist/esm/index.js';
import { config, logic, rows, selfReferences, sentence } from './jobs.mjs';
import { COMPILED, inSyntaxOf, ONE_CALL, OVERWRITING } from './peers.mjs';

const ofData = (template) => ({ run: (_, data) => template(data) });

function ours({ template, byHand }) {
  return {
    ...(byHand && { 'hand-written': ofData(byHand) }),
    'deeplate, compiled': ofData(compile(template)),
    'deeplate, codegen: false': ofData(compile(template, { codegen: false })),
    'deeplate, one call': { run: (_, data) => render(template, data) },
  };
}

function theirs(template, peers) {
  const contenders = {};
  for (const peer of peers) {
    const translated = inSyntaxOf(peer, template);
    if (peer in COMPILED) contenders[`${peer}, compiled`] = ofData(COMPILED[peer](translated));
    contenders[`${peer}, one call`] = OVERWRITING.includes(peer)
      ? { input: () => structuredClone(translated), run: ONE_CALL[peer] }
      : { run: (_, data) => ONE_CALL[peer](translated, data) };
  }
  return contenders;
}

/** Each call gets the template with a new number in place of every `#`. */
function unseen(template, run) {
  const parts = JSON.stringify(template).split('#');
  let serial = 1e8;
  return { input: () => JSON.parse(parts.join(serial++)), run };
}

/** The config, with a `#` after each string that is not a typed reference. */
const marked = JSON.parse(JSON.stringify(config.template), (_, value) =>
  typeof value === 'string' && !value.startsWith('&') ? `${value}#` : value,
);

const LOOPING = ['jempl', 'object-placeholder', 'json-e'];
const ALL = [...LOOPING, 'json-templates', 'json-placeholder-replacer'];
const braced = sentence.template.replace(/<< (.+?) >>/g, '{$1}');
const copyWithRfdc = rfdc();

export const WORKLOADS = {
  config: {
    title: 'Config, 30 leaves',
    data: config.data,
    contenders: { ...ours(config), ...theirs(config.template, ALL) },
  },
  rows: {
    title: 'Loop, 1,000 rows',
    data: rows.data,
    contenders: { ...ours(rows), ...theirs(rows.template, LOOPING) },
  },
  unseen: {
    title: 'Config never seen before',
    data: config.data,
    contenders: {
      'deeplate, one call': unseen(marked, render),
      ...Object.fromEntries(ALL.map((peer) => [`${peer}, one call`, unseen(inSyntaxOf(peer, marked), ONE_CALL[peer])])),
    },
  },
  sentence: {
    title: 'One string, three placeholders',
    data: sentence.data,
    contenders: {
      ...ours(sentence),
      'pupa, one call': { run: (_, data) => pupa(braced, data) },
      'secure-template, compiled': ofData(secureTemplate.compile(braced)),
    },
  },
  logic: { title: 'Conditions, filters and spreads', data: logic.data, contenders: ours(logic) },
  references: {
    title: '1,000 self-references',
    data: [undefined],
    contenders: { ...ours({ template: selfReferences(1000) }), ...theirs(selfReferences(1000), ['expand']) },
  },
  copy: {
    title: 'Copy of 1,000 rows',
    data: rows.data,
    contenders: { rfdc: ofData((data) => copyWithRfdc(data.users)), ...ours({ template: '&<< users >>' }) },
  },
};
