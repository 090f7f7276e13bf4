import { isPattern, notProvisioned, type SourceRef } from '@busway/core/driver';
import { REDRIVEN } from '@busway/core/internal';
import { BEGINNING, cursorBefore } from './ids.js';
import { consumerGroup } from './names.js';
import { JOIN } from './scripts.js';
import type { Server } from './server.js';
import { fromBeginning, type Start } from './start.js';

/** A consumer group on one stream. */
export interface Place {
  readonly stream: string;
  readonly cursor: '>';
  /** The stream's topic, or `REDRIVEN` for the group's own. */
  readonly topic: string;
  /** The key of the lease that a member needs to read it, if the source is ordered. */
  readonly lease: string | undefined;
  /** The whole group has finished all up to this id. */
  finished: string;
}

/** Finds, and where needed creates, a group's places for one source. */
export class SourcePlaces {
  readonly lease: string | undefined;
  readonly #server: Server;
  readonly #source: string;
  readonly #consumerGroup: string;
  readonly #redriveStream: string;
  readonly #onPlace: (place: Place) => void;
  readonly #joins = new Map<string, Promise<void>>();
  #forgetWatch: (() => void) | undefined;

  constructor(server: Server, group: string, { name, ordered }: SourceRef, onPlace: (place: Place) => void) {
    this.lease = ordered ? server.keys.lease(group, name) : undefined;
    this.#server = server;
    this.#source = name;
    this.#consumerGroup = consumerGroup(group, name);
    this.#redriveStream = server.keys.redrive(group, name);
    this.#onPlace = onPlace;
  }

  /** @param start Where the group starts if it is new. */
  async open(start: Start, onError: (error: unknown) => void): Promise<void> {
    if (isPattern(this.#source)) return this.#openPattern(start, onError);
    const stream = this.#server.keys.of(this.#source);
    await this.#server.catalog.ensure(stream);
    await this.#join(stream, this.#server.provision ? start : undefined);
  }

  /** The redrive stream exists only from the first redrive on. */
  async findRedriven(): Promise<void> {
    const stream = this.#redriveStream;
    if (!this.#joins.has(stream) && (await this.#server.client.call('exists', [stream])))
      await this.#join(stream, fromBeginning);
  }

  close(): void {
    this.#forgetWatch?.();
  }

  /**
   * Only streams that existed before the group did start at `start`; any other starts at its beginning.
   * Members that start together agree on this, because each lists before it asks whether the group
   * exists, and again after it has said so.
   */
  async #openPattern(start: Start, onError: (error: unknown) => void): Promise<void> {
    const { client, keys, catalog, provision } = this.#server;
    const existing = await catalog.list(this.#source);
    if (!(await client.call('sismember', [keys.patterns, this.#consumerGroup]))) {
      if (!provision)
        throw notProvisioned('redis', `the group "${this.#consumerGroup}" in the set "${keys.patterns}"`);
      await Promise.all(existing.map((stream) => this.#join(stream, start)));
      await client.call('sadd', [keys.patterns, this.#consumerGroup]);
    }
    this.#forgetWatch = await catalog.watch(this.#source, (stream) =>
      this.#join(stream, fromBeginning).catch(onError),
    );
    await Promise.all((await catalog.list(this.#source)).map((stream) => this.#join(stream, fromBeginning)));
  }

  #join(stream: string, start: Start | undefined): Promise<void> {
    const join = this.#joins.get(stream) ?? this.#joinOnce(stream, start);
    this.#joins.set(stream, join);
    return join;
  }

  async #joinOnce(stream: string, start: Start | undefined): Promise<void> {
    const { client, keys, catalog } = this.#server;
    const [info] = await catalog.describe([stream]);
    if (!info && stream !== keys.of(this.#source)) {
      // Deleted since it was listed.
      this.#joins.delete(stream);
      return;
    }
    const cursor = start?.(stream, info?.top ?? BEGINNING) ?? '';
    const joined = await client.run<[string, (string | null)?] | null>(
      JOIN,
      [stream],
      [this.#consumerGroup, cursor],
    );
    if (!joined)
      throw notProvisioned('redis', `the consumer group "${this.#consumerGroup}" on the stream "${stream}"`);
    const [lastDelivered, firstPending] = joined;
    this.#onPlace({
      stream,
      cursor: '>',
      topic: stream === this.#redriveStream ? REDRIVEN : keys.topicOf(stream),
      lease: this.lease,
      finished: firstPending ? cursorBefore(firstPending) : lastDelivered,
    });
  }
}

export async function deleteGroup(
  { client, keys, catalog }: Server,
  group: string,
  source: string,
): Promise<void> {
  const name = consumerGroup(group, source);
  await client.call('srem', [keys.patterns, name]);
  const own = keys.of(source);
  const exists = () => client.call('exists', [own]);
  const streams = isPattern(source) ? await catalog.list(source) : (await exists()) ? [own] : [];
  await Promise.all([
    ...streams.map((stream) => client.call('xgroup', ['DESTROY', stream, name])),
    client.call('del', [keys.redrive(group, source), keys.lease(group, source)]),
  ]);
}
