import { type DeliverySink, isPattern, matcher } from '@busway/core/driver';
import type { Client } from '../client.js';
import { fromFrame } from '../frame.js';
import { globFor } from '../glob.js';

interface Listener {
  readonly sink: DeliverySink;
  matches(topic: string): boolean;
}

interface Channel {
  readonly listeners: Set<Listener>;
  readonly subscribed: Promise<unknown>;
}

/** Shares one subscriber connection among all of a bus's subscriptions. */
export class Channels {
  readonly #client: Client;
  /** By channel name or by glob, which cannot clash, as only a glob has a `*`. */
  readonly #channels = new Map<string, Channel>();

  constructor(client: Client) {
    this.#client = client;
    client.redis.on('messageBuffer', (channel: Buffer, frame: Buffer) => {
      const topic = channel.toString();
      this.#dispatch(topic, topic, frame);
    });
    client.redis.on('pmessageBuffer', (glob: string, channel: Buffer, frame: Buffer) => {
      this.#dispatch(glob, channel.toString(), frame);
    });
  }

  listen(
    source: string,
    sink: DeliverySink,
  ): { subscribed: Promise<unknown>; leave(): Promise<unknown> | undefined } {
    const name = globFor(source);
    const prefix = isPattern(source) ? 'p' : '';
    const listener = { sink, matches: matcher(source) };
    const channel = this.#channels.get(name) ?? {
      listeners: new Set(),
      subscribed: this.#client.redis[`${prefix}subscribe`](name),
    };
    channel.listeners.add(listener);
    this.#channels.set(name, channel);
    return {
      subscribed: channel.subscribed,
      leave: () => {
        if (!channel.listeners.delete(listener) || channel.listeners.size > 0) return undefined;
        this.#channels.delete(name);
        return this.#client.redis[`${prefix}unsubscribe`](name);
      },
    };
  }

  #dispatch(name: string, topic: string, frame: Buffer): void {
    const listeners = this.#channels.get(name)?.listeners;
    if (!listeners) return;
    const message = fromFrame(topic, frame);
    for (const { sink, matches } of listeners) if (matches(topic)) sink.offer(message);
  }
}
