import type { Message } from '@aws-sdk/client-sqs';
import type {
  DeadLetterCursor,
  DeadLetterStore,
  Redrive,
  SourceRef,
  StoredLetter,
} from '@busway/core/driver';
import { groupBy } from '@busway/core/internal';
import { MAX_ENTRIES, MAX_REQUEST_BYTES } from './batch.js';
import { ignore } from './client.js';
import { DEFAULT_LEASE_SECONDS, type Lease, Leases } from './leases.js';
import { decode, encode } from './message.js';
import { deadLetterQueue } from './names.js';
import type { OpenResources } from './open-resources.js';
import { handleOf, type Queue } from './queue.js';
import type { Topology } from './topology.js';

/** A poll that does not wait asks only some of the queue's servers. */
const POLL = { count: MAX_ENTRIES, waitSeconds: 1, leaseSeconds: DEFAULT_LEASE_SECONDS };
/** An empty answer does not prove that a queue is empty, so a pass asks again while its count shows more. */
const MAX_EMPTY_ANSWERS = 3;
/** How many letters newer than the pass it takes, beyond the queue's count, while it looks for the older ones. */
const LATE_MARGIN = 100;

const NO_LETTERS: DeadLetterCursor<Lease> = {
  next: async () => [],
  remove: async () => 0,
  redrive: async () => 0,
};

/** A group's dead letters are one standard queue. */
export function deadLetters(topology: Topology, open: OpenResources) {
  const queues = new Map<string, Queue>();

  return (group: string): DeadLetterStore<Lease> => ({
    fits: (letter) => encode(letter, false).size <= MAX_REQUEST_BYTES,

    async add(letter) {
      try {
        const queue = queues.get(group) ?? (await topology.deadLetterQueue(group));
        queues.set(group, queue);
        await queue.send([letter]);
      } catch (error) {
        queues.delete(group);
        throw error;
      }
    },

    async open() {
      const queue = await topology.findQueue(deadLetterQueue(group));
      if (!queue) return NO_LETTERS;
      const attributes = await queue.attributes('ApproximateNumberOfMessages');
      const destination = async (source: SourceRef) => (await topology.ensureGroupQueue(group, source)).queue;
      return open.add(
        new LetterCursor(queue, Number(attributes?.ApproximateNumberOfMessages) || 0, destination),
      );
    },
  });
}

/** A queue can only be read by taking from it, so a pass holds each letter that it has seen until it ends. */
class LetterCursor implements DeadLetterCursor<Lease> {
  readonly #queue: Queue;
  /** Roughly how many letters there were at the start. */
  readonly #expected: number;
  readonly #findDestination: (source: SourceRef) => Promise<Queue>;
  readonly #destinations = new Map<string, Queue>();
  /** A letter whose lease is lost comes again, and is then passed over. */
  readonly #leases = new Leases(DEFAULT_LEASE_SECONDS, ignore, ignore);
  readonly #seen = new Set<string | undefined>();
  readonly #startedAt = Date.now();
  #early = 0;
  #late = 0;
  #ended = false;

  constructor(queue: Queue, expected: number, findDestination: (source: SourceRef) => Promise<Queue>) {
    this.#queue = queue;
    this.#expected = expected;
    this.#findDestination = findDestination;
  }

  async next(): Promise<StoredLetter<Lease>[]> {
    const page: StoredLetter<Lease>[] = [];
    for (let emptyAnswers = 0; page.length === 0 && !this.#ended; ) {
      const sentAt = performance.now();
      const messages = await this.#queue.receive(POLL);
      if (messages.length > 0) this.#count(messages);
      else this.#ended = this.#seen.size >= this.#expected || ++emptyAnswers === MAX_EMPTY_ANSWERS;
      for (const message of messages) {
        const handle = this.#leases.hold(this.#queue, handleOf(message), sentAt);
        if (!this.#seen.has(message.MessageId))
          page.push({ handle, letter: decode(this.#queue.name, message) });
        this.#seen.add(message.MessageId);
      }
    }
    return page;
  }

  remove(leases: readonly Lease[]): Promise<number> {
    return this.#leases.delete(leases);
  }

  async redrive(letters: readonly Redrive<Lease>[]): Promise<number> {
    for (const [name, same] of groupBy(letters, ({ source }) => source.name)) {
      const queue = this.#destinations.get(name) ?? (await this.#findDestination(same[0].source));
      this.#destinations.set(name, queue);
      await queue.send(same.map(({ message }) => message));
      await this.remove(same.map(({ handle }) => handle));
    }
    return letters.length;
  }

  close(): Promise<void> {
    return this.#leases.close();
  }

  /** Ends the pass once it finds only letters that arrived after its start. Neither count nor clock is exact. */
  #count(messages: readonly Message[]): void {
    const early = messages.filter(({ Attributes }) => Number(Attributes?.SentTimestamp) <= this.#startedAt);
    this.#early += early.length;
    this.#late += messages.length - early.length;
    if (early.length > 0) return;
    const foundAll = this.#early > 0 && this.#early >= this.#expected;
    this.#ended = foundAll || this.#late >= this.#expected + LATE_MARGIN;
  }
}
