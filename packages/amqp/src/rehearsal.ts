import type { Channel } from 'amqplib';
import { callTx } from './amqplib-internals.js';
import { type Client, ignore } from './client.js';
import { refusedTopic } from './diagnose.js';

const EMPTY = Buffer.alloc(0);

/**
 * Learns whether this user may publish to a topic, by publishing in a transaction that is rolled back.
 * A refusal closes the channel. If that were the channel that all topics share, their unconfirmed messages
 * would be sent again, and arrive twice.
 */
export function rehearser(
  client: Client,
  exchange: string,
  onRefusal: (error: Error) => void,
): (key: string) => Promise<void> {
  let current: Promise<RehearsalChannel> | undefined;
  const forget = () => {
    current = undefined;
  };
  async function open(): Promise<RehearsalChannel> {
    const channel = await client.channel();
    const rehearsals = new RehearsalChannel(channel);
    await callTx(channel, 'select');
    channel.on('error', onRefusal).once('close', forget);
    return rehearsals;
  }
  return async (key) => {
    for (;;) {
      if (!current) {
        current = open();
        current.catch(forget);
      }
      try {
        return await (await current).rehearse(exchange, key);
      } catch (error) {
        if ((refusedTopic(error) ?? key) === key) throw error;
      }
    }
  };
}

/** A channel in transaction mode, until a refusal closes it. Topics that wait together share one rollback. */
class RehearsalChannel {
  readonly #channel: Channel;
  #underWay: Promise<unknown> = Promise.resolve();
  #next: Promise<unknown> | undefined;
  #refusal: Error | undefined;

  constructor(channel: Channel) {
    this.#channel = channel.on('error', (error) => {
      this.#refusal = error;
    });
  }

  async rehearse(exchange: string, key: string): Promise<void> {
    try {
      this.#channel.publish(exchange, key, EMPTY);
      this.#next ??= this.#underWay.catch(ignore).then(() => {
        this.#next = undefined;
        this.#underWay = callTx(this.#channel, 'rollback');
        return this.#underWay;
      });
      await this.#next;
    } catch (error) {
      throw this.#refusal ?? error;
    }
  }
}
