// A push event as a chat message. The template does all of the work.
import { readFileSync } from 'node:fs';
import { compile } from 'deeplate';
import { parse } from 'yaml';

const read = (name) => parse(readFileSync(new URL(`push/${name}`, import.meta.url), 'utf8'));

const message = compile(read('template.yaml'));

export function messageFor(event, reader) {
  return message({ ...event, reader });
}

export function show() {
  return messageFor(read('event.json'), { zone: 'Asia/Tokyo' });
}
