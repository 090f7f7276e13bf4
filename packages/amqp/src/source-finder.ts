import { matcher, type SourceRef } from '@busway/core/driver';
import type { Channel } from 'amqplib';
import { type Client, closeChannel, ignore } from './client.js';
import { isMissing } from './diagnose.js';
import { groupQueue } from './names.js';

/** For each call. A queue that is missing costs two round trips, and a line in the server's log. */
const MAX_GUESSES = 12;

/** Finds a group's other sources. AMQP lists no queues, so it asks for those that are likely to exist. */
export class SourceFinder {
  readonly #client: Client;
  readonly #exchange: string;
  /** The sources that each group has read on this connection. */
  readonly #seen = new Map<string, Set<string>>();
  #turn: Promise<unknown> = Promise.resolve();

  constructor(client: Client, exchange: string) {
    this.#client = client;
    this.#exchange = exchange;
  }

  /** Calls take turns, so that subscriptions which open together need only one channel at a time. */
  find(group: string, near: readonly SourceRef[]): Promise<string[]> {
    const own = near.map(({ name }) => name);
    const seen = this.#seen.get(group) ?? new Set<string>();
    const guesses = [...new Set(own.flatMap(neighboursOf))].slice(0, MAX_GUESSES);
    const earlier = [...seen].filter((source) =>
      own.some((name) => matcher(name)(source) || matcher(source)(name)),
    );
    const candidates = [...new Set([...earlier, ...guesses])].filter((source) => !own.includes(source));
    for (const source of own) seen.add(source);
    this.#seen.set(group, seen);
    const found = this.#turn.then(() => this.#existing(group, candidates));
    this.#turn = found.catch(ignore);
    return found;
  }

  /** It has channels of its own, because the server closes the channel that asks for a missing queue. */
  async #existing(group: string, sources: readonly string[]): Promise<string[]> {
    const found: string[] = [];
    let channel: Channel | undefined;
    for (const source of sources) {
      channel ??= await this.#client.channel();
      try {
        await channel.checkQueue(groupQueue(this.#exchange, group, source));
        found.push(source);
      } catch (error) {
        channel = undefined;
        // A user who may not ask about one queue may not ask about the next.
        if (!isMissing(error)) break;
      }
    }
    if (channel) await closeChannel(channel);
    return found;
  }
}

/** The likeliest sources that overlap this one: for `a.b`, they are `a.*`, `a.#`, `*.b`, `#` and `a.b.#`. */
function neighboursOf(source: string): string[] {
  const openEnded = source === '#' || source.endsWith('.#');
  const tokens = source.split('.').slice(0, openEnded ? -1 : undefined);
  const wider = tokens
    .flatMap((_, index) => [[...tokens.slice(0, index), '#'], tokens.with(index, '*')])
    .reverse();
  const others = openEnded
    ? [[...tokens, '*'], tokens, ...wider.filter((each) => each.at(-1) === '#')]
    : [...wider, [...tokens, '#']];
  return others.map((each) => each.join('.')).filter(Boolean);
}
