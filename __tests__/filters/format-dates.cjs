// node format-dates.cjs LIBRARY < rows.json: a process has one zone of its own, so each zone needs a process.
const { readFileSync } = require('node:fs');

const LIBRARIES = {
  dayjs() {
    const dayjs = require('dayjs');
    for (const plugin of ['utc', 'timezone', 'advancedFormat']) dayjs.extend(require(`dayjs/plugin/${plugin}`));
    return ({ instant, pattern, zone }) => {
      // In a zone, Day.js moves the timestamps by the offset, so they are filled in first.
      const stamped = pattern.replace(/x/gi, (token) => dayjs.utc(instant).format(token));
      return dayjs(instant).tz(zone).format(stamped);
    };
  },
  deeplate() {
    const format = require('deeplate').compile('<< text | date(pattern, zone) >>');
    // Text without an offset is where the machine's zone would creep in.
    return (row) => format({ ...row, text: new Date(row.instant).toISOString().replace('Z', '') });
  },
};

console.log(JSON.stringify(JSON.parse(readFileSync(0, 'utf8')).map(LIBRARIES[process.argv[2]]())));
