// Every use of amqplib beyond its documented API. Check each against amqplib's source before an upgrade.

import type { Socket } from 'node:net';
import { BuswayError } from '@busway/core';
import { Cork } from '@busway/core/internal';
import type { Channel, ChannelModel, ConfirmChannel } from 'amqplib';
import { publishFrames } from './frames.js';
import type { PublishBatch } from './publish.js';

/** AMQP method ids: the class, 90, and the method. The id of each one's answer is one higher. */
const TX_METHODS = { select: (90 << 16) | 10, rollback: (90 << 16) | 30 };

/** What amqplib's connection has beyond its declared type. It emits the events that a `ChannelModel` passes on. */
interface ConnectionInternals extends Pick<ChannelModel, 'on' | 'off'> {
  readonly stream: Socket;
  /** The largest frame in bytes, as negotiated with the server. */
  readonly frameMax: number;
  /** The heartbeat interval in seconds, as negotiated with the server. 0 if there is none. */
  readonly heartbeat: number;
}

interface ChannelInternals {
  /** The channel's number. */
  readonly ch: number;
  /** Call it once for each message, in the order written. A closing channel passes an error to those that are left. */
  pushConfirmCallback(onConfirm: (error: unknown) => void): void;
  rpc(method: number, fields: object, answer: number): Promise<unknown>;
}

/** Goes through a channel, because the application's `client` may offer nothing but the methods that open one. */
export function connectionOf({ connection }: Pick<Channel, 'connection'>): ConnectionInternals {
  return connection as unknown as ConnectionInternals;
}

function internalsOf(channel: Channel): ChannelInternals {
  return channel as unknown as ChannelInternals;
}

/** Throws `UNSUPPORTED` if this amqplib lacks a private part for which it has no public substitute. */
export function checkInternals(channel: Channel): void {
  const connection: Partial<ConnectionInternals> | undefined = connectionOf(channel);
  const found = {
    'connection.on': typeof connection?.on === 'function',
    'connection.stream': connection?.stream?.writable !== undefined,
    'connection.frameMax': typeof connection?.frameMax === 'number',
    'connection.heartbeat': typeof connection?.heartbeat === 'number',
    rpc: typeof internalsOf(channel).rpc === 'function',
  };
  const [missing] = Object.entries(found).find(([, present]) => !present) ?? [];
  if (missing === undefined) return;
  throw new BuswayError(
    `amqp: the channels of this amqplib have no "${missing}", which Busway needs. ` +
      'Use the version of amqplib that @busway/amqp depends on.',
    { code: 'UNSUPPORTED' },
  );
}

/** amqplib can encode the methods of AMQP's transactions, but has no calls for them. */
export function callTx(channel: Channel, method: keyof typeof TX_METHODS): Promise<unknown> {
  return internalsOf(channel).rpc(TX_METHODS[method], {}, TX_METHODS[method] + 1);
}

/**
 * For speed: publishes by writing frames straight to the socket. Core's limits on pending messages bound the
 * socket's buffer. Returns `undefined` if this amqplib does not allow it.
 * @param fullBatch A batch of this size is flushed at once, so that the server works while the next is prepared.
 */
export function directPublisher(channel: ConfirmChannel, fullBatch: number): PublishBatch | undefined {
  const internals = internalsOf(channel);
  if (typeof internals.ch !== 'number' || typeof internals.pushConfirmCallback !== 'function')
    return undefined;
  const { stream, frameMax } = connectionOf(channel);
  const target = { channel: internals.ch, frameMax };
  const cork = new Cork();
  return (route, batch, confirms) => {
    if (!stream.writable) {
      for (const onConfirm of confirms) onConfirm(new Error('channel closed'));
      return;
    }
    const frames = publishFrames(target, route, batch);
    for (const onConfirm of confirms) internals.pushConfirmCallback(onConfirm);
    cork.hold(stream);
    stream.write(frames);
    if (batch.length === fullBatch) cork.flush();
  };
}
