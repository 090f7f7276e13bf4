import { Changes } from '../../support/promises.js';
import type { Consumer, ConsumerRequest, DeliverySink, SourceRef } from '../../transport/consumer.js';
import { checkpointAt, type MemoryBroker } from './broker.js';
import type { Entry, Queue } from './queue.js';

export class MemoryConsumer implements Consumer<Entry> {
  readonly #broker: MemoryBroker;
  readonly #sink: DeliverySink<Entry>;
  readonly #queues: readonly Queue[];
  readonly #isBroadcast: boolean;
  readonly #overrun = new Changes();
  #turn = 0;
  #oldestAtClose: number | undefined;

  constructor(broker: MemoryBroker, { group, sources, from }: ConsumerRequest, sink: DeliverySink<Entry>) {
    this.#broker = broker;
    this.#sink = sink;
    this.#isBroadcast = group === undefined;
    this.#queues =
      group === undefined
        ? [
            broker.createQueue(
              sources.map(({ name }) => name),
              { from, sink },
            ),
          ]
        : sources.map(({ name }) => broker.groupQueue(group, name, { from, sink }));
    for (const [index, queue] of this.#queues.entries()) {
      const { ordered, prefersOrder } = sources[index] as SourceRef;
      queue.join(sink, ordered ?? prefersOrder === true, () => this.#overrun.notify());
    }
    void this.#fetch();
  }

  async stop(): Promise<void> {}

  ack(entries: readonly Entry[]): Promise<void> {
    for (const entry of entries) entry.queue.ack(this.#sink, entry);
    // Yield to the event loop, or working off a long backlog would starve every timer.
    return new Promise(setImmediate);
  }

  async release(entries: readonly Entry[]): Promise<void> {
    for (const entry of entries) entry.queue.release(this.#sink, entry);
    this.#dispatch();
  }

  checkpoint(unfinished: Iterable<Entry>): string {
    return checkpointAt(this.#oldestAtClose ?? this.#oldest(new Set(unfinished)));
  }

  async close(): Promise<void> {
    for (const queue of this.#queues) queue.leave(this.#sink);
    this.#oldestAtClose = this.#oldest(new Set());
    if (this.#isBroadcast) for (const queue of this.#queues) this.#broker.deleteQueue(queue);
  }

  #oldest(unfinished: ReadonlySet<Entry>): number {
    return this.#queues.reduce(
      (least, queue) => Math.min(least, queue.oldest(this.#sink, unfinished)),
      this.#broker.next,
    );
  }

  async #fetch(): Promise<void> {
    do {
      this.#dispatch();
      // A queue pushes to this member while it has room, and notifies `#overrun` when it has none.
      if (this.#sink.room > 0) await this.#overrun.next();
    } while (await this.#sink.ready());
  }

  /** Starts with a different queue each time, so that a long backlog on one source cannot starve the others. */
  #dispatch(): void {
    const first = this.#turn++;
    for (let offset = 0; offset < this.#queues.length; offset++) {
      this.#queues[(first + offset) % this.#queues.length]?.dispatch();
    }
  }
}
