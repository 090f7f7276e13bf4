import type { Incoming } from '../../transport/envelope.js';
import { publisherHeaders } from '../../transport/headers.js';
import { MAX_LABEL_BYTES } from '../../transport/limits.js';
import type { Route } from './routes.js';

/**
 * Replaces the message's id, key and timestamp with those that its codec finds in the payload, if they are
 * valid.
 */
export function identified(incoming: Incoming, { topic, identifier }: Route, driver: string): Incoming {
  try {
    const context = { topic, headers: publisherHeaders(incoming.headers), driver, message: incoming };
    const { id, key, timestamp } = identifier?.identify?.(incoming.body, context, incoming.contentType) ?? {};
    return {
      ...incoming,
      ...(isLabel(id) && { id, generatedId: false }),
      ...(isLabel(key) && { key }),
      ...(isTime(timestamp) && { timestamp }),
    };
  } catch {
    return incoming;
  }
}

function isLabel(value: unknown): value is string {
  return typeof value === 'string' && Buffer.byteLength(value) <= MAX_LABEL_BYTES && value.isWellFormed();
}

function isTime(value: number | undefined): value is number {
  return value !== undefined && value >= 0 && new Date(value).getTime() === value;
}
