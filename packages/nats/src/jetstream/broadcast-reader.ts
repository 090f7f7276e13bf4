import { type DeliverySink, transientError } from '@busway/core/driver';
import { AckPolicy, type ConsumerConfig, type ConsumerInfo, RetentionPolicy } from '@nats-io/jetstream';
import { nanos, nuid } from '@nats-io/transport-node';
import { API, unless } from '../diagnose.js';
import type { Delivery } from './delivery.js';
import type { Demand } from './demand.js';
import type { DriverContext } from './driver-context.js';
import { Puller } from './puller.js';
import { resumeAfter } from './start.js';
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
  /** The last sequence that was delivered or passed over. */
  position = 0;
  readonly #context: DriverContext;
  #slice: Slice;
  readonly #sink: DeliverySink<BroadcastReceipt>;
  #consumer: ConsumerInfo | undefined;
  #puller: Puller | undefined;
  #stopped = false;

  constructor(context: DriverContext, slice: Slice, sink: DeliverySink<BroadcastReceipt>) {
    this.key = keyOf(slice);
    this.#context = context;
    this.#slice = slice;
    this.#sink = sink;
  }

  get backlog(): boolean {
    return this.#puller?.backlog ?? false;
  }

  /** Where a replacement starts. If the stream has been recreated meanwhile, that is its first message. */
  resumption(slice: Slice): Partial<ConsumerConfig> {
    const { created, state } = slice.stream;
    const madeAnew =
      created !== this.#slice.stream.created && Date.parse(state.first_ts) >= Date.parse(created);
    return resumeAfter(madeAnew ? 0 : this.position, slice);
  }

  async open(start: Partial<ConsumerConfig>): Promise<void> {
    const { name, retention } = this.#slice.stream.config;
    const consumer = await this.#context.api.addConsumer(name, {
      name: `busway-${nuid.next()}`,
      filter_subject: this.#slice.filter,
      ack_policy: AckPolicy.None,
      inactive_threshold: nanos(EXPIRY_MS),
      mem_storage: true,
      // On other streams, a consumer must have the stream's replicas.
      ...(retention === RetentionPolicy.Limits && { num_replicas: 1 }),
      ...start,
    });
    this.#consumer = consumer;
    if (this.#stopped) return this.#remove();
    this.position = Math.max(consumer.delivered.stream_seq, (start.opt_start_seq ?? 1) - 1);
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
      answered = await (this.#puller as Puller).pull(count);
    }
  }

  stop(): void {
    this.#stopped = true;
    this.#puller?.close();
  }

  async close(): Promise<void> {
    this.stop();
    await this.#remove();
  }

  #deliver({ message, sequence }: Delivery): void {
    this.position = sequence;
    this.#sink.deliver(message, { key: this.key, sequence });
  }

  async #replaceConsumer(): Promise<void> {
    await this.#remove();
    const slice = {
      ...this.#slice,
      stream: await this.#context.api.streamInfo(this.#slice.stream.config.name),
    };
    await this.open(this.resumption(slice));
    this.#slice = slice;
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
