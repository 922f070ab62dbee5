// A webhook payload by partial application: the template and options now, the data at each release.
import { readFileSync } from 'node:fs';
import { replace } from 'deeplate';

const announce = replace({
  template: {
    event: 'package.published',
    text: '<< name >> << version >> is out: << description >>',
    release: { tag: 'v<< version >>', license: '<< license >>', node: '<< engines.node >>' },
    homepage: '<< homepage | optional >>',
    topics: '&<< keywords.slice(0, 3) >>',
    dependencies: ['@<< dependencies | range, name >>', { name: '<< name >>', atLeast: '<< range | lowest >>' }],
  },
  options: { filters: { lowest: (range) => range.replace(/^[\^~]/, '') } },
});

export function payloadFor(manifest) {
  return announce({ data: manifest });
}

export function show() {
  return payloadFor(JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')));
}
