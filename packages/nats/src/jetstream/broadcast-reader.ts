import { type DeliverySink, transientError } from '@busway/core/driver';
import { AckPolicy, type ConsumerInfo, RetentionPolicy } from '@nats-io/jetstream';
import { nanos, nuid } from '@nats-io/transport-node';
import { API, isForbidden, unless } from '../diagnose.js';
import type { Delivery } from './delivery.js';
import type { Demand } from './demand.js';
import type { DriverContext } from './driver-context.js';
import { LossWatch } from './loss-watch.js';
import { Losses } from './losses.js';
import { Puller } from './puller.js';
import { afterLostPlace, resumeAfter, type StartingPoint } from './start.js';
import { keyOf, type Slice } from './streams.js';

/** The server removes a consumer that nobody has pulled from for this long. */
const EXPIRY_MS = 30_000;

export interface BroadcastReceipt {
  readonly key: string;
  readonly sequence: number;
}

/** Reads one slice through a temporary consumer without acknowledgements, and tracks the position itself. */
export class BroadcastReader {
  readonly key: string;
  readonly #context: DriverContext;
  #slice: Slice;
  readonly #sink: DeliverySink<BroadcastReceipt>;
  #consumer: ConsumerInfo | undefined;
  #puller: Puller | undefined;
  #watch: LossWatch | undefined;
  #mayInspect = true;
  #stopped = false;

  constructor(context: DriverContext, slice: Slice, sink: DeliverySink<BroadcastReceipt>) {
    this.key = keyOf(slice);
    this.#context = context;
    this.#slice = slice;
    this.#sink = sink;
  }

  /** The last sequence that was delivered or passed over. */
  get position(): number {
    return this.#watch?.position ?? 0;
  }

  get backlog(): boolean {
    return this.#puller?.backlog ?? false;
  }

  /** Where a replacement starts. If the stream has been recreated meanwhile, that is its first message. */
  resumption(slice: Slice): StartingPoint {
    const { created, state } = slice.stream;
    const madeAnew =
      created !== this.#slice.stream.created && Date.parse(state.first_ts) >= Date.parse(created);
    return madeAnew ? afterLostPlace(slice) : resumeAfter(this.position, slice);
  }

  async open(start: StartingPoint, slice = this.#slice): Promise<void> {
    const { name, retention } = slice.stream.config;
    const consumer = await this.#context.api.addConsumer(name, {
      name: `busway-${nuid.next()}`,
      filter_subject: this.#slice.filter,
      ack_policy: AckPolicy.None,
      inactive_threshold: nanos(EXPIRY_MS),
      mem_storage: true,
      // On other streams, a consumer must have the stream's replicas.
      ...(retention === RetentionPolicy.Limits && { num_replicas: 1 }),
      ...start.config,
    });
    this.#consumer = consumer;
    if (this.#stopped) return this.#remove();
    this.#slice = slice;
    const losses = new Losses(slice, this.#sink);
    losses.atStart(start);
    this.#watch = new LossWatch(this.#context.streams, slice, consumer, losses);
    this.#watch.position = Math.max(this.#watch.position, start.after ?? 0);
    let serial = 0;
    this.#puller = new Puller(this.#context, consumer, (delivery) => {
      if (delivery.serial === ++serial) this.#deliver(delivery);
      else {
        this.#puller?.close();
        this.#sink.fail(transientError(`nats: messages of "${this.#slice.filter}" were lost on the way.`));
      }
    });
  }

  async run(demand: Demand): Promise<void> {
    for (let answered = true; !this.#stopped; ) {
      const idleSince = performance.now();
      const count = await demand.next(this);
      if (count === 0 || this.#stopped) return;
      if (!answered || performance.now() - idleSince > EXPIRY_MS / 2) await this.#replaceConsumer();
      this.#watch?.pullStarted();
      answered = await (this.#puller as Puller).pull(count, demand.bytesFor(this));
      this.#watch?.pullEnded(demand.hasRoom);
    }
  }

  async checkForLosses(): Promise<void> {
    const consumer = this.#consumer;
    if (!consumer || !this.#watch?.isDue) return;
    await this.#watch.check(async () => {
      if (!this.#mayInspect) return undefined;
      try {
        const info = await this.#context.api.consumerInfo(consumer.stream_name, consumer.name);
        return consumer === this.#consumer ? info : undefined;
      } catch (error) {
        // The next pull finds out if the consumer is broken.
        this.#mayInspect = !isForbidden(error);
        return undefined;
      }
    });
  }

  stop(): void {
    this.#stopped = true;
    this.#puller?.close();
  }

  async close(): Promise<void> {
    this.stop();
    await this.#remove();
  }

  #deliver(delivery: Delivery): void {
    const { message, sequence } = delivery;
    this.#watch?.noteDelivery(delivery);
    this.#sink.deliver(message, { key: this.key, sequence });
  }

  async #replaceConsumer(): Promise<void> {
    await this.#remove();
    const slice = {
      ...this.#slice,
      stream: await this.#context.api.streamInfo(this.#slice.stream.config.name),
    };
    await this.open(this.resumption(slice), slice);
  }

  async #remove(): Promise<void> {
    const consumer = this.#consumer;
    this.#consumer = undefined;
    this.#puller?.close();
    if (!consumer) return;
    const removal = this.#context.api.deleteConsumer(consumer.stream_name, consumer.name);
    await unless(removal, API.consumerNotFound, API.streamNotFound);
  }
}
