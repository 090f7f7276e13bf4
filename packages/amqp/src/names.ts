import { BuswayError } from '@busway/core';
import { mapName } from '@busway/core/driver';
import { newId } from '@busway/core/internal';

// These names are stored data, and stated in docs/wire/amqp.md.

const MAX_NAME_BYTES = 255;
/** The server keeps names that start with `amq.` for itself. */
const QUEUE_NAMES = { maxLength: MAX_NAME_BYTES, forbidden: /(?<=^amq)\.|[^ -~]/g };

export function groupQueue(exchange: string, group: string, source: string): string {
  return mapName(`${exchange}:${group}:${source}`, QUEUE_NAMES);
}

export function deadLetterQueue(exchange: string, group: string): string {
  return mapName(`${exchange}:${group}:_dead`, QUEUE_NAMES);
}

export function newBroadcastQueue(exchange: string): string {
  return mapName(`${exchange}::${newId()}`, QUEUE_NAMES);
}

export function replyQueue(exchange: string, address: string): string {
  return mapName(`${exchange}::${address}`, QUEUE_NAMES);
}

/** A topic or a pattern is its own key. A shortened one would slip past patterns, so it is refused. */
export function routingKey(name: string): string {
  if (name.length <= MAX_NAME_BYTES) return name;
  throw new BuswayError(
    `amqp: "${name}" has ${name.length} characters with its namespace, and a routing key holds ` +
      `${MAX_NAME_BYTES}. Shorten the topic or the namespace.`,
    { code: 'INVALID_TOPIC' },
  );
}
