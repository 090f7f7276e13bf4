import { DEFAULT_LEASE_MS, type DeliverySink, transientError } from '@busway/core/driver';
import { sleep } from '@busway/core/internal';
import type { ConsumerInfo } from '@nats-io/jetstream';
import { millis } from '@nats-io/transport-node';
import { API, unless } from '../diagnose.js';
import type { Delivery } from './delivery.js';
import type { Demand } from './demand.js';
import type { DriverContext } from './driver-context.js';
import type { LossWatch } from './loss-watch.js';
import { Puller } from './puller.js';

const ACKNOWLEDGE = '';
const HAND_BACK = '-NAK';
const IN_PROGRESS = '+WPI';
const GATHER_INTERVAL_MS = 250;

/** With `preferred`, a member keeps order for as long as no member without order reads beside it. */
export type Order = 'none' | 'preferred' | 'required';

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
  /** The consumer of redriven messages has none, since its stream has no limits. */
  readonly #watch: LossWatch | undefined;
  readonly #puller: Puller;
  readonly #stopping = new AbortController();
  /** The reply subject of each message that is not yet settled, by its sequence. */
  readonly #held = new Map<number, string>();
  /** On an ordered source, the deliveries that are held back while another member may still have earlier ones. */
  #gathered: Delivery[] | undefined;
  /** `undefined` until this member reads. */
  #order: Order | undefined;
  /** Until then a member without order is taken to be reading too, so that gathering would never end. */
  #sharedUntil = 0;
  #latest: ConsumerInfo;
  #lastSerial = 0;
  /** The group's ack floor, as the server last reported it. */
  #floor = 0;
  /** Every unfinished message up to this delivery came to this member, and none to another. */
  #unshared = { serial: -1, sequence: 0 };
  #firstHandedBack = Number.POSITIVE_INFINITY;

  constructor(
    context: DriverContext,
    consumer: ConsumerInfo,
    sink: DeliverySink<Receipt>,
    watch?: LossWatch,
  ) {
    this.#context = context;
    this.#sink = sink;
    this.#consumer = consumer;
    this.#watch = watch;
    this.#latest = consumer;
    this.#puller = new Puller(context, consumer, (delivery) => this.#receive(delivery));
    this.#note(consumer);
  }

  get backlog(): boolean {
    return this.#puller.backlog;
  }

  get holding(): boolean {
    return this.#held.size > 0;
  }

  /** Why the server sends nothing although messages wait, by the latest inspection. */
  get obstacle(): string | undefined {
    if (this.#order === undefined) return undefined;
    const { name, stream_name, config, paused, num_pending, num_ack_pending } = this.#latest;
    const { max_ack_pending = -1 } = config;
    const consumer = `The consumer "${name}" on the stream "${stream_name}"`;
    if (paused && num_pending > 0) return `${consumer} is paused. Resume it.`;
    if (this.#gathered && num_ack_pending > this.#held.size) {
      return (
        `${consumer} has messages out with another client, and order requires them first. Check that every member ` +
        "subscribes as ordered, and that the server's clock has not stepped back."
      );
    }
    if (max_ack_pending > 0 && num_ack_pending >= max_ack_pending && num_pending > 0 && !this.holding)
      return `${consumer} has reached its max_ack_pending of ${max_ack_pending} with what other members hold. Raise it.`;
    return undefined;
  }

  /** The sequence up to which the whole group is known to have finished. */
  get finished(): number {
    let finished = Math.min(this.#unshared.sequence, this.#firstHandedBack - 1);
    for (const sequence of this.#held.keys()) finished = Math.min(finished, sequence - 1);
    return Math.max(finished, this.#floor);
  }

  async run(demand: Demand, order: Order): Promise<void> {
    this.#order = order;
    if (order !== 'none') this.#gathered = [];
    while (!this.#stopping.signal.aborted) {
      if (this.#gathered) await this.#gather(this.#gathered);
      const count = await demand.next(this);
      if (count === 0) return;
      this.#watch?.pullStarted();
      // A frozen member's pull must expire well before its lease, or it would take the redeliveries too.
      await this.#puller.pull(count, demand.bytesFor(this), Math.floor(this.#context.leaseMs / 3));
      this.#watch?.pullEnded(demand.hasRoom);
    }
  }

  /** Looks for lost messages. Rejects if the consumer has been deleted. */
  async check(): Promise<void> {
    if (this.#watch?.isDue) await this.#watch.check(() => this.#inspect(), this.#order !== undefined);
    else await this.#inspect();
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

  async release(receipts: readonly Receipt[]): Promise<void> {
    const sequences = receipts.map(({ sequence }) => sequence);
    await Promise.all([this.#handBack(sequences), this.#watch?.checkHandedBack(sequences)]);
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
    await unless(this.#inspect(), API.consumerNotFound, API.streamNotFound);
  }

  async #inspect(): Promise<ConsumerInfo> {
    const info = await this.#context.api.consumerInfo(this.#consumer.stream_name, this.#consumer.name);
    this.#latest = info;
    this.#note(info);
    this.#watch?.noteOthers(info);
    return info;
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
    if (this.#order !== 'none' && serial !== this.#lastSerial + 1) this.#noteRival();
    this.#watch?.noteDelivery(delivery);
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

  #noteRival(): void {
    const now = performance.now();
    if (now < this.#sharedUntil) this.#sharedUntil = now + DEFAULT_LEASE_MS;
    else this.#gathered ??= [];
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
    // By then the server has sent again all that a member held when it stopped or froze.
    const patienceMs = millis(this.#consumer.config.ack_wait ?? 0) * 1.5;
    const giveUpAt = this.#order === 'preferred' ? performance.now() + patienceMs : Number.POSITIVE_INFINITY;
    for (let due = true; !signal.aborted; ) {
      const heldBefore = this.#held.size;
      const { num_ack_pending, delivered } = await this.#inspect();
      if (signal.aborted) return;
      const missing = num_ack_pending - Math.min(heldBefore, this.#held.size);
      if (missing <= 0 || performance.now() > giveUpAt) {
        if (missing > 0) this.#sharedUntil = performance.now() + DEFAULT_LEASE_MS;
        this.#lastSerial = Math.max(this.#lastSerial, delivered.consumer_seq);
        this.#gathered = undefined;
        for (const delivery of gathered.sort((a, b) => a.sequence - b.sequence)) this.#deliver(delivery);
        return;
      }
      // Repeats come first, so a later message shows that none is due. Asking for one at a time keeps those few.
      await this.#puller.pull(due ? missing : 1, undefined, GATHER_INTERVAL_MS);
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
