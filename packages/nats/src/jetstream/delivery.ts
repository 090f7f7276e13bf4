import { type Incoming, readEnvelope } from '@busway/core/driver';
import { REDRIVEN } from '@busway/core/internal';
import type { Msg } from '@nats-io/transport-node';
import { headersOf } from '../client-internals.js';
import { messageIdOf, removeMessageId } from '../message.js';
import { REDRIVES } from './names.js';

export interface Delivery {
  readonly message: Incoming;
  /** Where to acknowledge it. */
  readonly reply: string;
  /** Its number in the stream. */
  readonly sequence: number;
  /** Its number among the consumer's deliveries, to whichever member, repeats included. */
  readonly serial: number;
  /** When the stream stored it, in nanoseconds. */
  readonly storedAt: string;
  /** How many more messages the stream has for this consumer. */
  readonly waiting: number;
  readonly redelivered: boolean;
}

/**
 * The reply subject is `$JS.ACK.<stream>.<consumer>.<tries>.<sequence>.<serial>.<nanoseconds>.<waiting>`.
 * Its longer form has a domain and an account before the stream, and may have more at the end.
 */
export function toDelivery(raw: Msg, reply: string): Delivery {
  const tokens = reply.split('.');
  const at = tokens.length === 9 ? 2 : 4;
  const stream = tokens[at];
  const sequence = Number(tokens[at + 3]);
  const storedAt = tokens[at + 5] ?? '';
  const wire = headersOf(raw);
  const redriven = stream === REDRIVES.stream;
  if (redriven) removeMessageId(wire);
  // Any client may publish to any subject. The one that core would take for a redrive becomes another reserved name.
  const topic = raw.subject === REDRIVEN ? `${REDRIVEN}.` : raw.subject;
  const message = readEnvelope(topic, raw.data, wire, () => ({
    id: messageIdOf(wire) ?? `${stream}-${sequence}`,
    timestamp: Number(storedAt.slice(0, -6)),
  }));
  return {
    message: redriven ? { ...message, redriven } : message,
    reply,
    sequence,
    serial: Number(tokens[at + 4]),
    storedAt,
    waiting: Number(tokens[at + 6]),
    redelivered: tokens[at + 2] !== '1',
  };
}
