import { type Consumer, type ConsumerRequest, type DeliverySink, writeCheckpoint } from '@busway/core/driver';
import { allEnded, within } from '@busway/core/internal';
import { Fetcher } from '../fetcher.js';
import type { Progress, Receipt } from '../progress.js';
import type { Server } from '../server.js';
import { Member } from './member.js';
import { openPlace, type Place } from './place.js';

/** A rebalance may wait for a dead member or a slow handler. The place is safe, so `subscribe` need not. */
const JOIN_WAIT_MS = 3_000;

/** One subscription of a group: a member of one consumer group for each source. */
export class GroupConsumer implements Consumer<Receipt> {
  readonly #fetcher: Fetcher;
  readonly #members: readonly Member[];

  static async open(
    server: Server,
    group: string,
    request: ConsumerRequest,
    sink: DeliverySink<Receipt>,
  ): Promise<GroupConsumer> {
    const previous = request.previous as GroupConsumer | undefined;
    const from = previous ? 'earliest' : request.from;
    const places = await allEnded(
      request.sources.map(async ({ name }, index) => {
        const place = await openPlace(server, group, name, from);
        // It could not leave while the broker was away, and the group would wait for it.
        if (previous) await place.coordinator.leave(previous.#members[index]?.session.memberId ?? '');
        return place;
      }),
    );
    server.signal.throwIfAborted();
    const consumer = new GroupConsumer(server, places, sink);
    // After a failure the handlers are running already, and core holds their acknowledgements until this returns.
    if (previous) return consumer;
    const joined = Promise.all(consumer.#members.map((member) => member.settled()));
    await within<unknown>(JOIN_WAIT_MS, joined, () => {});
    return consumer;
  }

  private constructor(server: Server, places: readonly Place[], sink: DeliverySink<Receipt>) {
    this.#fetcher = new Fetcher(server, sink);
    this.#members = places.map((place) => new Member(server, place, this.#fetcher, sink));
  }

  get leasedUntil(): number {
    let until = Number.POSITIVE_INFINITY;
    for (const member of this.#members) until = Math.min(until, member.leasedUntil);
    return until;
  }

  async stop(): Promise<void> {
    this.#fetcher.stop();
    for (const member of this.#members) member.stop();
  }

  async ack(receipts: readonly Receipt[]): Promise<void> {
    const touched = new Set<Progress>();
    for (const receipt of receipts) {
      receipt.progress.finish(receipt);
      touched.add(receipt.progress);
    }
    await Promise.all(
      [...touched].flatMap((progress) => this.#members.map((member) => member.commit(progress))),
    );
  }

  checkpoint(): string {
    const floors = this.#members.flatMap((member) => [...member.floors()]);
    return writeCheckpoint(
      'kafka',
      floors.map(([id, offset]) => [id, String(offset)]),
    );
  }

  /** What is unfinished was never committed, so it goes back with its partition. */
  async close(): Promise<void> {
    this.#fetcher.stop();
    await allEnded(this.#members.map((member) => member.close()));
  }
}
