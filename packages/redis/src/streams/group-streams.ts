import { isPattern, notProvisioned, type SourceRef } from '@busway/core/driver';
import type { DriverContext } from './driver-context.js';
import { BEGINNING, cursorBefore } from './ids.js';
import type { Losses } from './losses.js';
import { consumerGroup } from './names.js';
import { JOIN } from './scripts.js';
import { fromCreation, fromOldest, type Position, type Start } from './start.js';

/** A consumer group on one stream. */
export interface GroupStream {
  readonly stream: string;
  readonly cursor: '>';
  readonly topic: string;
  /** True for the group's own stream of redriven messages. Their topics are in their headers. */
  readonly redriven: boolean;
  /** If the source is ordered, the key of the lock that a member must hold to read the stream. */
  readonly lockKey: string | undefined;
  /** The group has acknowledged every entry up to and including this id. */
  finished: string;
  /** Where the group was when this member last saw that it had read everything. */
  caughtUp?: Position;
}

/** Finds the streams of one source, and joins the group's consumer group on each, creating it where needed. */
export class SourceStreams {
  readonly #lockKey: string | undefined;
  readonly #context: DriverContext;
  readonly #losses: Losses;
  readonly #source: string;
  readonly #consumerGroup: string;
  readonly #redriveStream: string;
  readonly #onJoined: (groupStream: GroupStream) => void;
  readonly #joins = new Map<string, Promise<void>>();
  #forgetWatch: (() => void) | undefined;

  constructor(
    context: DriverContext,
    losses: Losses,
    group: string,
    { name, ordered }: SourceRef,
    onJoined: (groupStream: GroupStream) => void,
  ) {
    this.#lockKey = ordered ? context.keys.lease(group, name) : undefined;
    this.#context = context;
    this.#losses = losses;
    this.#source = name;
    this.#consumerGroup = consumerGroup(group, name);
    this.#redriveStream = context.keys.redrive(group, name);
    this.#onJoined = onJoined;
  }

  /**
   * @param start Where the group starts if it is new.
   * @param startOnNewer Where a pattern's group starts on a stream that is newer than the group.
   */
  async open(start: Start, startOnNewer: Start, onError: (error: unknown) => void): Promise<void> {
    if (isPattern(this.#source)) return this.#openPattern(start, startOnNewer, onError);
    const stream = this.#context.keys.of(this.#source);
    await this.#context.catalog.ensure(stream);
    await this.#join(stream, this.#context.provision ? start : undefined);
  }

  /** Joins the stream of redriven messages if it exists by now. The first redrive creates it. */
  async findRedriven(): Promise<void> {
    const stream = this.#redriveStream;
    if (!this.#joins.has(stream) && (await this.#context.client.call('exists', [stream])))
      await this.#join(stream, fromOldest);
  }

  close(): void {
    this.#forgetWatch?.();
  }

  /**
   * `start` applies only to the streams that are older than the group. Every other is read from its beginning.
   * Members that start together agree on which are older, because each lists the streams before it asks whether
   * the group exists, and lists them again after it has registered the group.
   */
  async #openPattern(start: Start, startOnNewer: Start, onError: (error: unknown) => void): Promise<void> {
    const { client, keys, catalog, provision } = this.#context;
    const existing = await catalog.list(this.#source);
    if (!(await client.call('sismember', [keys.patterns, this.#consumerGroup]))) {
      if (!provision)
        throw notProvisioned('redis', `the group "${this.#consumerGroup}" in the set "${keys.patterns}"`);
      await Promise.all(existing.map((stream) => this.#join(stream, start)));
      await client.call('sadd', [keys.patterns, this.#consumerGroup]);
    }
    this.#forgetWatch = await catalog.watch(this.#source, (stream) =>
      this.#join(stream, fromCreation).catch(onError),
    );
    await Promise.all((await catalog.list(this.#source)).map((stream) => this.#join(stream, startOnNewer)));
  }

  #join(stream: string, start: Start | undefined): Promise<void> {
    const join = this.#joins.get(stream) ?? this.#joinOnce(stream, start);
    this.#joins.set(stream, join);
    return join;
  }

  async #joinOnce(stream: string, start: Start | undefined): Promise<void> {
    const { client, keys, catalog } = this.#context;
    const [info] = await catalog.describe([stream]);
    if (!info && stream !== keys.of(this.#source)) {
      // The stream was deleted after it was listed.
      this.#joins.delete(stream);
      return;
    }
    const position = start?.(stream, info?.top ?? BEGINNING);
    const joined = await client.run<[number, string, (string | null)?] | null>(
      JOIN,
      [stream],
      [this.#consumerGroup, position?.cursor ?? ''],
    );
    if (!joined)
      throw notProvisioned('redis', `the consumer group "${this.#consumerGroup}" on the stream "${stream}"`);
    const [created, lastDelivered, firstPending] = joined;
    if (created && position) await this.#losses.atStart(stream, info, position);
    this.#onJoined({
      stream,
      cursor: '>',
      topic: keys.topicOf(stream),
      redriven: stream === this.#redriveStream,
      lockKey: this.#lockKey,
      finished: firstPending ? cursorBefore(firstPending) : lastDelivered,
    });
  }
}

export async function deleteGroup(
  { client, keys, catalog }: DriverContext,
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
