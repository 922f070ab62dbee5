// @lazy dates
import { Fault } from '../../errors/fault.js';
import { charge } from '../../runtime/budget.js';
import type { Run } from '../../runtime/run.js';
import { COST } from '../../syntax/costs.js';
import { parseOffset } from './instant.js';

/** They are slow to make. There are only some hundred zones, so this needs no bound. */
const formats = /* @__PURE__ */ new Map<string, Intl.DateTimeFormat>();

/** What people mean by abbreviations that engines take for another place, as `BST` for Dhaka, or do not know. */
const MEANT = /* @__PURE__ */ new Map([
  ['act', 'America/Rio_Branco, Australia/Darwin or Australia/Canberra'],
  ['art', 'America/Argentina/Buenos_Aires'],
  ['ast', 'America/Halifax or Asia/Riyadh'],
  ['bst', 'Europe/London'],
  ['ect', 'America/Guayaquil or Europe/Paris'],
  ['mit', 'Pacific/Marquesas'],
  ['nst', 'America/St_Johns'],
  ['sst', 'Pacific/Pago_Pago or Asia/Singapore'],
  ['cest', 'Europe/Paris'],
  ['edt', 'America/New_York'],
  ['cdt', 'America/Chicago'],
  ['mdt', 'America/Denver'],
  ['pdt', 'America/Los_Angeles'],
]);

function formatFor(zone: string): Intl.DateTimeFormat {
  const timeZone = zone.toLowerCase();
  const meant = MEANT.get(timeZone);
  if (meant) {
    throw new Fault('TYPE', "Expected a time zone's name, as this abbreviation is not one", {
      hint: `Write ${meant}.`,
    });
  }
  try {
    if (!formats.has(timeZone)) {
      formats.set(timeZone, new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }));
    }
  } catch {
    // The engine's own message quotes the name.
    throw new Fault('TYPE', 'Expected a time zone, such as Europe/Paris, UTC or +05:30');
  }
  return formats.get(timeZone)!;
}

/** How many milliseconds the clocks of a zone are ahead of UTC at an instant. */
export function offsetOf(run: Run, date: Date, zone: string): number {
  const fixed = zone === 'UTC' ? 0 : parseOffset(zone);
  if (fixed !== undefined) return fixed;
  charge(run, COST.zoneLookUp);
  // The text ends in `GMT+05:30`, or for no offset perhaps in `GMT` alone.
  const [, offset = ''] = formatFor(zone).format(date).split('GMT');
  return parseOffset(offset) ?? 0;
}
