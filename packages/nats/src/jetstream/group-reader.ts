import { type DeliverySink, transientError } from '@busway/core/driver';
import { sleep } from '@busway/core/internal';
import type { ConsumerInfo } from '@nats-io/jetstream';
import { API, unless } from '../diagnose.js';
import type { Delivery } from './delivery.js';
import type { Demand } from './demand.js';
import type { DriverContext } from './driver-context.js';
import { Puller } from './puller.js';

const ACKNOWLEDGE = '';
const HAND_BACK = '-NAK';
const IN_PROGRESS = '+WPI';
const GATHER_INTERVAL_MS = 250;

export interface Receipt {
  readonly reader: GroupReader;
  readonly reply: string;
  readonly sequence: number;
}

/** Pulls from one durable consumer for one member, and tracks the messages that the member holds. */
export class GroupReader {
  readonly #context: DriverContext;
  readonly #sink: DeliverySink<Receipt>;
  readonly #consumer: ConsumerInfo;
  readonly #ordered: boolean;
  readonly #puller: Puller;
  readonly #stopping = new AbortController();
  /** The reply subject of each message that is not yet settled, by its sequence. */
  readonly #held = new Map<number, string>();
  /** On an ordered source, the deliveries that are held back while another member may still have earlier ones. */
  #gathered: Delivery[] | undefined;
  #lastSerial = 0;
  /** The group's ack floor, as the server last reported it. */
  #floor = 0;
  /** Every unfinished message up to this delivery came to this member, and none to another. */
  #unshared = { serial: -1, sequence: 0 };
  #firstHandedBack = Number.POSITIVE_INFINITY;

  constructor(context: DriverContext, consumer: ConsumerInfo, ordered: boolean, sink: DeliverySink<Receipt>) {
    this.#context = context;
    this.#sink = sink;
    this.#consumer = consumer;
    this.#ordered = ordered;
    this.#gathered = ordered ? [] : undefined;
    this.#puller = new Puller(context, consumer, (delivery) => this.#receive(delivery));
    this.#note(consumer);
  }

  get backlog(): boolean {
    return this.#puller.backlog;
  }

  get holding(): boolean {
    return this.#held.size > 0;
  }

  /** The sequence up to which the whole group is known to have finished. */
  get finished(): number {
    let finished = Math.min(this.#unshared.sequence, this.#firstHandedBack - 1);
    for (const sequence of this.#held.keys()) finished = Math.min(finished, sequence - 1);
    return Math.max(finished, this.#floor);
  }

  async run(demand: Demand): Promise<void> {
    while (!this.#stopping.signal.aborted) {
      if (this.#gathered) await this.#gather(this.#gathered);
      const count = await demand.next(this);
      if (count === 0) return;
      // A frozen member's pull must expire well before its lease, or it would take the redeliveries too.
      await this.#puller.pull(count, Math.floor(this.#context.leaseMs / 3));
    }
  }

  /** Rejects if the consumer has been deleted. */
  async inspect(): Promise<ConsumerInfo> {
    const info = await this.#context.api.consumerInfo(this.#consumer.stream_name, this.#consumer.name);
    this.#note(info);
    return info;
  }

  renew(): Promise<void> {
    return this.#context.writer.acknowledge(IN_PROGRESS, [...this.#held.values()]);
  }

  ack(receipts: readonly Receipt[]): Promise<void> {
    for (const { sequence } of receipts) this.#held.delete(sequence);
    return this.#context.writer.acknowledge(
      ACKNOWLEDGE,
      receipts.map(({ reply }) => reply),
    );
  }

  release(receipts: readonly Receipt[]): Promise<void> {
    return this.#handBack(receipts.map(({ sequence }) => sequence));
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    // A pull that has only just left gets the time to be served, for the reason given at #dropLastPull.
    await this.#puller.settle();
    await Promise.all([this.#puller.stop(), this.#dropLastPull()]);
  }

  async close(): Promise<void> {
    const stopped = this.#stopping.signal.aborted;
    this.#stopping.abort();
    this.#puller.close();
    if (!stopped) await this.#dropLastPull();
    await this.#handBack([...this.#held.keys()]);
  }

  /**
   * When server 2.9.10 offers a handed-back message to a pull whose inbox has gone, it holds that message for
   * another ack_wait and sends the newest twice. Asking about the consumer makes it drop such pulls.
   */
  async #dropLastPull(): Promise<void> {
    await unless(this.inspect(), API.consumerNotFound, API.streamNotFound);
  }

  #receive(delivery: Delivery): void {
    const { sequence, serial, reply } = delivery;
    const held = this.#held.get(sequence);
    if (serial <= this.#lastSerial || (held && !held.includes(delivery.storedAt))) {
      // What this member holds may now stand for other messages, which it must not acknowledge.
      this.#sink.fail(transientError(`nats: the consumer "${this.#consumer.name}" has been reset.`));
      return;
    }
    // The deliveries between went to another member, or were lost on the way.
    if (this.#ordered && serial !== this.#lastSerial + 1) this.#gathered ??= [];
    this.#lastSerial = serial;
    if (serial === this.#unshared.serial + 1) {
      this.#unshared.serial = serial;
      this.#unshared.sequence = Math.max(this.#unshared.sequence, sequence);
    }
    if (held) return;
    this.#held.set(sequence, reply);
    if (this.#gathered) this.#gathered.push(delivery);
    else this.#deliver(delivery);
  }

  #deliver({ message, reply, sequence }: Delivery): void {
    this.#sink.deliver(message, { reader: this, reply, sequence });
  }

  /**
   * The server repeats a predecessor's messages in any order, each when its own time is up, and sends later
   * ones meanwhile. So nothing goes to core until this member holds all that is unacknowledged.
   */
  async #gather(gathered: Delivery[]): Promise<void> {
    const { signal } = this.#stopping;
    for (let due = true; !signal.aborted; ) {
      const heldBefore = this.#held.size;
      const { num_ack_pending, delivered } = await this.inspect();
      if (signal.aborted) return;
      const missing = num_ack_pending - Math.min(heldBefore, this.#held.size);
      if (missing <= 0) {
        this.#lastSerial = Math.max(this.#lastSerial, delivered.consumer_seq);
        this.#gathered = undefined;
        for (const delivery of gathered.sort((a, b) => a.sequence - b.sequence)) this.#deliver(delivery);
        return;
      }
      // Repeats come first, so a later message shows that none is due. Asking for one at a time keeps those few.
      await this.#puller.pull(due ? missing : 1, GATHER_INTERVAL_MS);
      due = (gathered.at(-1)?.sequence ?? 0) <= delivered.stream_seq;
      if (!due) await sleep(GATHER_INTERVAL_MS, signal);
    }
  }

  #note({ ack_floor, delivered, num_ack_pending }: ConsumerInfo): void {
    this.#floor = Math.max(this.#floor, num_ack_pending === 0 ? delivered.stream_seq : ack_floor.stream_seq);
    if (num_ack_pending === 0 && delivered.consumer_seq > this.#unshared.serial)
      this.#unshared = { serial: delivered.consumer_seq, sequence: delivered.stream_seq };
  }

  #handBack(sequences: number[]): Promise<void> {
    const replies: string[] = [];
    for (const sequence of sequences.sort((a, b) => a - b)) {
      replies.push(this.#held.get(sequence) as string);
      this.#held.delete(sequence);
      this.#firstHandedBack = Math.min(this.#firstHandedBack, sequence);
    }
    return this.#context.writer.acknowledge(HAND_BACK, replies);
  }
}
