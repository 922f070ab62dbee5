// Dates, in UTC and in a zone.
import { listOf } from '../../contenders.mjs';

const [HOUR, DAY] = [3_600_000, 86_400_000];
const START = Date.UTC(2024, 0, 1);

const events = (n) => ({
  events: listOf(50, (id) => ({ id, at: new Date(START + (id * 173 + n * 11) * HOUR + id * 61_000).toISOString() })),
});

export const dueDates = {
  title: 'Dates in UTC: due dates',
  template: [
    '@<< events | event >>',
    {
      id: '&<< event.id >>',
      day: "<< event.at | date('YYYY-MM-DD') >>",
      time: "<< event.at | date('HH:mm') >>",
      due: "<< event.at | dateAdd(30, 'days') >>",
    },
  ],
  data: events,
  byHand: ({ events }) =>
    events.map(({ id, at }) => {
      const date = new Date(at);
      const text = date.toISOString();
      const due = new Date(date.getTime() + 30 * DAY).toISOString();
      return { id, day: text.slice(0, 10), time: text.slice(11, 16), due };
    }),
};

/** Swedes write dates in the order of ISO 8601. */
const IN_BERLIN = new Intl.DateTimeFormat('sv-SE', {
  timeZone: 'Europe/Berlin',
  dateStyle: 'short',
  timeStyle: 'short',
});

export const localTimes = {
  title: 'Dates in a zone: a log',
  template: [
    '@<< events | event >>',
    { id: '&<< event.id >>', at: "<< event.at | date('YYYY-MM-DD HH:mm', 'Europe/Berlin') >>" },
  ],
  data: events,
  byHand: ({ events }) => events.map(({ id, at }) => ({ id, at: IN_BERLIN.format(new Date(at)) })),
};
