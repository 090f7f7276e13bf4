import { mapName } from '@busway/core/driver';
import { REDRIVEN } from '@busway/core/internal';

// These names are stored data, and stated in docs/wire/mqtt.md.

export function toFilter(source: string): string {
  return source.replaceAll('.', '/').replaceAll('*', '+');
}

/**
 * Each level becomes one token. Another client's level may hold a dot, which changes places with the slash: so
 * `hosts/10.0.0.1` is `hosts.10/0/0/1`, and `a.b` stays apart from `a/b`.
 */
export function fromMqttTopic(topic: string): string {
  // Core would take this one name for a redriven message, and believe the topic in its headers.
  if (topic === REDRIVEN) return `${REDRIVEN}.`;
  if (!topic.includes('.')) return topic.replaceAll('/', '.');
  return topic.replace(/[./]/g, (separator) => (separator === '.' ? '/' : '.'));
}

/** The client id of the persistent session that holds a group's backlog for one source. */
export function sessionId(group: string, source: string): string {
  return mapName(`busway:${group}:${source}`, { maxLength: 128, forbidden: /[^\w.:-]/g });
}

export const deadLettersFolder = (group: string) => `_busway/dead/${group}`;
export const redriveFolder = (session: string) => `_busway/redrive/${session}`;
export const memberTopic = (session: string) => `_busway/member/${session}`;
export const replyTopic = (id: string) => `_busway/reply/${id}`;
