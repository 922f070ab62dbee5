// @lazy rare
import { Fault } from '../errors/fault.js';
import { charge, chargeEach, chargeKey } from '../runtime/budget.js';
import type { Run } from '../runtime/run.js';
import { withKey } from '../runtime/values/collections.js';
import { COST } from '../syntax/costs.js';
import { addToGroup, type PlainObject } from '../syntax/plain.js';

const ESCAPES = /(?:%[\da-f]{2})+/gi;
/** A URL may have any number of slashes before its host, and line breaks and tabs between those. */
const UP_TO_HOST_END = /^[^/?#]*[/\\\s]*[^/?#]*/;

/** `db:5432` and `user:secret@db:5432/shop`, whose first word a URL takes for its scheme. */
const HOST_AND_PORT = /^\s*([^:/\s]+):(?:[^/@]+@[^:/@]+:)?\d{1,5}(?:[/?#,;]|\s*$)/;
/** The schemes whose own URLs look like that. */
const WITHOUT_SLASHES = /^(?:tel|sms|fax|callto|geo|sips?|jdbc)$/i;

function lacksScheme(text: string): boolean {
  const [, start] = HOST_AND_PORT.exec(text) ?? [];
  return start !== undefined && !WITHOUT_SLASHES.test(start);
}

function notWhole(hint?: string): Fault {
  return new Fault('TYPE', 'Expected a whole URL, such as https://example.com/path', { hint });
}

/** A `%` that starts no escape is part of the credential, as it is to a URL. */
function decoded(credential: string): string {
  return credential.replace(ESCAPES, decodeURIComponent);
}

/** A name that comes several times has a list, so that no value is lost. */
function queryOf(run: Run, parameters: URLSearchParams): PlainObject {
  const groups = new Map<string, string[]>();
  for (const [name, value] of parameters) {
    charge(run, COST.entry);
    addToGroup(groups, chargeKey(run, name), value);
  }
  let query: PlainObject = {};
  for (const [name, values] of groups) query = withKey(run, query, name, values.length > 1 ? values : values[0]);
  return query;
}

export function parseUrl(run: Run, text: string): PlainObject {
  charge(run, COST.url);
  // Encoding a host name that is not ASCII takes quadratic time.
  chargeEach(run, UP_TO_HOST_END.exec(text)![0].length ** 2, COST.hostCharacterPair);
  if (lacksScheme(text)) throw notWhole("A host and a port need a scheme before them: 'tcp://' + address | parseUrl.");
  let url, credentials;
  try {
    url = new URL(text);
    credentials = { username: decoded(url.username), password: decoded(url.password) };
  } catch {
    // The engine's own error holds the text.
    throw notWhole();
  }
  const { protocol, host, hostname, port, pathname, search, hash } = url;
  const query = queryOf(run, url.searchParams);
  return { protocol, ...credentials, host, hostname, port, pathname, search, hash, query };
}
