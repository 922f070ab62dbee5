// A push event as a chat message. The template does all of the work.
import { loadData, renderFile } from 'deeplate/files';

const file = (name) => new URL(`push/${name}`, import.meta.url);

export function messageFor(event, reader) {
  return renderFile(file('template.yaml'), [event, { reader }]);
}

export function show() {
  return messageFor(loadData(file('event.json')), { zone: 'Asia/Tokyo' });
}
