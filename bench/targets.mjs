// What each part of the benchmark must show. A target is `[claim, measured, '≤' or '≥', bound]`.

const [HAND, COMPILED, WALKED, ONE_CALL] = [
  'hand-written',
  'deeplate, compiled',
  'deeplate, codegen: false',
  'deeplate, one call',
];

function fastestPeer(times, mode) {
  const peers = Object.keys(times).filter((name) => !name.startsWith('deeplate') && name.endsWith(mode));
  return Math.min(...peers.map((name) => times[name]));
}

const againstAll = (job) => (times) => [
  [`${job}, compiled: time of hand-written`, times[COMPILED] / times[HAND], '≤', 2],
  [`${job}, compiled: speed of the fastest compiled peer`, fastestPeer(times, 'compiled') / times[COMPILED], '≥', 10],
  [`${job}, one call: speed of the fastest peer`, fastestPeer(times, 'one call') / times[ONE_CALL], '≥', 3],
  [`${job}, \`codegen: false\`: speed of jempl, compiled`, times['jempl, compiled'] / times[WALKED], '≥', 1],
];

export const TARGETS = {
  config: againstAll('Config'),
  rows: againstAll('Rows'),
  unseen: (times) => [
    ['Unseen config, one call: speed of the fastest peer', fastestPeer(times, 'one call') / times[ONE_CALL], '≥', 1],
  ],
  sentence: (times) => [
    ['One string, one call: speed of pupa', fastestPeer(times, 'one call') / times[ONE_CALL], '≥', 1],
    ['One string, compiled: speed of secure-template', fastestPeer(times, 'compiled') / times[COMPILED], '≥', 1],
  ],
  references: (times) => [
    ['Self-references, one call: speed of expand', fastestPeer(times, 'one call') / times[ONE_CALL], '≥', 1],
  ],
  growth: (growth) =>
    Object.entries(growth).flatMap(([name, { time, memory }]) => [
      [`Ten times the ${name}: time`, time, '≤', 12],
      [`Ten times the ${name}: memory`, memory, '≤', 12],
    ]),
  peak: ({ compiled, byHand }) => [
    ['100,000 rows, compiled: peak memory of hand-written', compiled / byHand, '≤', 1.5],
  ],
  stream: ({ deeplate, readline, batched }) => [
    ['`--each`: time of the readline script', deeplate.seconds / readline.seconds, '≤', 1.5],
    ['`--each`: time of the batched script', deeplate.seconds / batched.seconds, '≤', 1.5],
    ['`--each`: peak memory in MB', deeplate.peakMegabytes, '≤', 150],
  ],
};
