import type { DeadLetterCursor, DeadLetterStore, Redrive, StoredLetter } from '@busway/core/driver';
import { groupBy } from '@busway/core/internal';
import type { StoredRecord } from './client/fetched.js';
import type { DriverContext } from './driver-context.js';
import { END, offsetOf, readLog, START } from './log.js';
import { sizeOf, toIncoming, toRecord } from './message.js';
import { deadLetterTopic, PRIVATE_MESSAGE_BYTES, redriveTopic, type TopicSpec } from './names.js';
import { type PartitionId, partitionId } from './partitions.js';
import { appendPrivate } from './producer.js';

const PAGE_SIZE = 100;
const PAGE_BYTES = 4 * 1024 * 1024;
const BATCH_FRAMING_BYTES = 1_024;

/** Kafka cannot delete one record. Letters are kept in a compacted topic, keyed by `ref`, and removed by tombstones. */
export function deadLetters(context: DriverContext, group: string): DeadLetterStore<string> {
  const topic = deadLetterTopic(group);
  return {
    add: (letter, ref) => appendPrivate(context, topic, [toRecord(letter, ref)]),
    fits: (letter) => sizeOf(toRecord(letter)) + BATCH_FRAMING_BYTES <= PRIVATE_MESSAGE_BYTES,
    open: () => new LetterCursor(context, group, topic).open(),
  };
}

export async function countDeadLetters(context: DriverContext, group: string): Promise<number> {
  return (await new LetterCursor(context, group, deadLetterTopic(group)).open()).size;
}

class LetterCursor implements DeadLetterCursor<string> {
  readonly #context: DriverContext;
  readonly #group: string;
  readonly #topic: TopicSpec;
  readonly #id: PartitionId;
  /** The offset of each letter that no tombstone has removed, as far as `#scanned`. */
  readonly #live = new Map<string, number>();
  #scanned = 0;
  #records: AsyncGenerator<StoredRecord> | undefined;

  constructor(context: DriverContext, group: string, topic: TopicSpec) {
    this.#context = context;
    this.#group = group;
    this.#topic = topic;
    this.#id = partitionId(topic.name, 0);
  }

  get size(): number {
    return this.#live.size;
  }

  /** A tombstone comes after its letter, so the log is read twice: first for its keys alone. */
  async open(): Promise<this> {
    if (!(await this.#context.catalog.exists(this.#topic.name))) return this;
    this.#scanned = await offsetOf(this.#context, this.#id, START);
    for await (const record of this.#unscanned()) {
      this.#live.delete(refOf(record));
      if (record.value) this.#live.set(refOf(record), record.offset);
    }
    const [first = this.#scanned] = this.#live.values();
    this.#records = readLog(this.#context, this.#id, first, this.#scanned);
    return this;
  }

  async next(): Promise<StoredLetter<string>[]> {
    const page: StoredLetter<string>[] = [];
    for (let bytes = 0; page.length < PAGE_SIZE && bytes < PAGE_BYTES; ) {
      const record: StoredRecord | undefined = (await this.#records?.next())?.value;
      if (!record) break;
      if (this.#live.get(refOf(record)) !== record.offset) continue;
      page.push({ handle: refOf(record), letter: toIncoming(this.#topic.name, this.#id, record) });
      bytes += record.value?.length ?? 0;
    }
    return page;
  }

  async remove(refs: readonly string[]): Promise<number> {
    await this.#catchUp();
    return this.#removeLetters(refs.filter((ref) => this.#live.has(ref)));
  }

  async redrive(letters: readonly Redrive<string>[]): Promise<number> {
    await this.#catchUp();
    const live = letters.filter(({ handle }) => this.#live.has(handle));
    for (const [source, own] of groupBy(live, (letter) => letter.source.name)) {
      const records = own.map(({ message }) => toRecord(message));
      await appendPrivate(this.#context, redriveTopic(this.#group, source), records);
    }
    return this.#removeLetters(live.map(({ handle }) => handle));
  }

  async #removeLetters(refs: readonly string[]): Promise<number> {
    await appendPrivate(
      this.#context,
      this.#topic,
      refs.map((key) => ({ key, value: null, headers: [] })),
    );
    return refs.length;
  }

  /** Learns what another pass has removed meanwhile. */
  async #catchUp(): Promise<void> {
    for await (const record of this.#unscanned()) if (!record.value) this.#live.delete(refOf(record));
  }

  async *#unscanned(): AsyncGenerator<StoredRecord> {
    const end = await offsetOf(this.#context, this.#id, END);
    yield* readLog(this.#context, this.#id, this.#scanned, end);
    this.#scanned = end;
  }
}

function refOf({ key, offset }: StoredRecord): string {
  return key?.toString() ?? `@${offset}`;
}
