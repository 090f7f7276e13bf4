import type { BrokerConnections } from '../connection/broker-connections.js';
import type { LiveConnection } from '../connection/live-connection.js';
import type { ReconnectingConnection } from '../connection/reconnecting-connection.js';
import type { BuswayError } from '../errors.js';
import { backoffMs } from '../support/backoff.js';
import { Fifo } from '../support/fifo.js';
import type { SourceRef } from '../transport/consumer.js';
import { explain, isTransient } from '../transport/explain.js';
import { unsupported } from '../transport/refusals.js';
import type { Producer, SendLimits, SendResult } from '../transport/transport.js';
import type { Publication, PublicationSender } from './publication.js';
import { Sequence } from './sequence.js';

/** After this many transient failures in a row, a failover tries its other broker. */
const FAILURES_TO_AVOID = 3;

type BrokerTopic = Omit<SourceRef, 'ordered'>;

/** A batch that has been sent. */
interface Flight {
  readonly live: LiveConnection;
  readonly batch: readonly Publication[];
  answered: boolean;
  errors: SendResult;
}

/**
 * Sends one topic's messages, in order and in batches. After a transient failure it sends nothing new until
 * the broker has answered every batch, and then resends the failed messages first.
 */
export class TopicSender implements PublicationSender {
  readonly topic: string;
  readonly validating = new Sequence();
  readonly encoding = new Sequence();
  /** The last transient failure. A publish that times out gives it as the cause. */
  problem: BuswayError | undefined;
  /** Whether this bus has published or subscribed to the topic as an ordered one. */
  knownAsOrdered = false;

  readonly #connections: BrokerConnections;
  readonly #brokerTopic: BrokerTopic;
  readonly #action: string;
  readonly #queue = new Fifo<Publication>();
  readonly #flights = new Fifo<Flight>();
  /**
   * One producer for each value of `ordered`. Two definitions of a topic may disagree on it, and the driver
   * must see both.
   */
  readonly #producers = new Map<boolean | undefined, Producer>();
  #producersConnection: LiveConnection | undefined;
  #toResend: Publication[] = [];
  #flushQueued = false;
  /** True while it waits for a connection, for a producer or for the end of a backoff. */
  #waiting = false;
  #failures = 0;
  #withdrawn = 0;

  constructor(connections: BrokerConnections, topic: string, brokerTopic: BrokerTopic) {
    this.topic = topic;
    this.#connections = connections;
    this.#brokerTopic = brokerTopic;
    this.#action = `publish to "${topic}"`;
  }

  get unused(): boolean {
    return this.#queue.size + this.#flights.size === 0 && !this.validating.busy && !this.encoding.busy;
  }

  push(publication: Publication): void {
    if (publication.transaction !== undefined) {
      void this.#writeInTransaction(publication);
      return;
    }
    this.#queue.push(publication);
    // A full batch is sent now, so that the broker works on it while the next one is encoded.
    if (this.#queue.size === this.#producersConnection?.connection.sendLimits.maxMessages) this.#flush();
    if (this.#flushQueued) return;
    // The rest is sent at the end of the tick, so overlapping publishes share a batch and no timer delays a
    // lone one.
    this.#flushQueued = true;
    process.nextTick(this.#flushAtEndOfTick);
  }

  /**
   * Notes that a publication timed out or was aborted. Sweeping those out keeps a long outage from filling
   * the heap.
   */
  withdrawn(): void {
    if (++this.#withdrawn * 2 < this.#queue.size) return;
    this.#withdrawn = 0;
    this.#queue.extract(({ settled }) => settled);
  }

  /** Writes at once and never retries, because the transaction may be over by the end of the tick. */
  async #writeInTransaction(publication: Publication): Promise<void> {
    const { transport } = this.#connections.all[0] as ReconnectingConnection;
    try {
      if (!transport.publishIn) throw unsupported(transport, 'transactions');
      await transport.publishIn(
        publication.transaction,
        this.#brokerTopic.name,
        publication,
        publication.ordered,
      );
      publication.confirmed();
    } catch (error) {
      // Wait one microtask: with middleware, `publication.sending` is set only after this call has returned.
      await undefined;
      publication.refused(explain(transport, this.#action, error));
    }
  }

  readonly #flushAtEndOfTick = (): void => {
    this.#flushQueued = false;
    this.#flush();
  };

  #flush(): void {
    while (!this.#waiting && this.#toResend.length === 0) {
      const first = this.#first();
      if (!first) return;
      const live = this.#connections.forPublishing;
      if (!live) {
        this.#waitFor(this.#connections.changes.next());
        return;
      }
      if (live !== this.#producersConnection) this.#producers.clear();
      this.#producersConnection = live;

      const { sendLimits } = live.connection;
      if (this.#flights.size >= sendLimits.maxBatchesInFlight) return;
      const producer = this.#producers.get(first.ordered);
      if (producer) this.#send(live, producer, this.#takeBatch(first.ordered, sendLimits));
      // Wait for the pending batches, because a new producer's batches could overtake them.
      else if (this.#flights.size > 0) return;
      else this.#waitFor(this.#openProducer(live, first.ordered));
    }
  }

  #first(): Publication | undefined {
    while (this.#queue.peek()?.settled) this.#queue.shift();
    return this.#queue.peek();
  }

  #waitFor(event: Promise<void>): void {
    this.#waiting = true;
    void event.then(() => {
      this.#waiting = false;
      this.#flush();
    });
  }

  /** The timer is unreferenced, so that only the deadlines of waiting publishes keep the process alive. */
  #backOff(): Promise<void> {
    if (++this.#failures % FAILURES_TO_AVOID === 0) this.#connections.avoid?.(this.#producersConnection);
    return new Promise((resolve) => setTimeout(resolve, backoffMs(this.#failures)).unref());
  }

  async #openProducer(live: LiveConnection, ordered: boolean | undefined): Promise<void> {
    try {
      const topic = { ...this.#brokerTopic, ordered };
      this.#producers.set(ordered, await live.call(this.#action, (connection) => connection.producer(topic)));
    } catch (thrown) {
      const error = thrown as BuswayError;
      if (isTransient(error)) {
        this.problem = error;
        return this.#backOff();
      }
      for (const publication of this.#queue.extract((queued) => queued.ordered === ordered))
        publication.refused(error);
    }
  }

  #takeBatch(ordered: boolean | undefined, limits: SendLimits): Publication[] {
    const batch: Publication[] = [];
    let bytes = 0;
    for (let next = this.#first(); next && batch.length < limits.maxMessages; next = this.#first()) {
      bytes += next.size;
      if (next.ordered !== ordered || (bytes > limits.maxBytes && batch.length > 0)) break;
      batch.push(next);
      this.#queue.shift();
    }
    return batch;
  }

  #send(live: LiveConnection, producer: Producer, batch: readonly Publication[]): void {
    const flight: Flight = { live, batch, answered: false, errors: undefined };
    const answer = (errors: SendResult) => {
      flight.answered = true;
      flight.errors = errors;
      this.#land();
    };
    this.#flights.push(flight);
    live
      .call(this.#action, () => producer.send(batch))
      .then(answer, (error) => answer(batch.map(() => error)));
  }

  /**
   * Processes the broker's answers in the order in which the batches were sent, whatever order they arrived
   * in.
   */
  #land(): void {
    while (this.#flights.peek()?.answered) {
      const { live, batch, errors } = this.#flights.shift() as Flight;
      for (let index = 0; index < batch.length; index++) {
        const error = errors?.[index];
        if (error === undefined) this.#confirm(batch[index] as Publication);
        else this.#fail(batch[index] as Publication, live.explain(this.#action, error));
      }
    }
    if (this.#toResend.length > 0 && this.#flights.size === 0) {
      this.#queue.prepend(this.#toResend);
      this.#toResend = [];
      if (!this.#waiting) this.#waitFor(this.#backOff());
    }
    this.#flush();
  }

  #confirm(publication: Publication): void {
    if (this.#toResend.length === 0) {
      this.#failures = 0;
      this.problem = undefined;
    } else if (publication.key !== undefined) {
      // This message has overtaken failed ones with the same key. Resending those would break the key's
      // order, so they are rejected.
      for (const earlier of this.#toResend)
        if (earlier.key === publication.key) earlier.refused(this.problem);
      this.#toResend = this.#toResend.filter(({ key }) => key !== publication.key);
    }
    publication.confirmed();
  }

  #fail(publication: Publication, error: BuswayError): void {
    this.#producers.clear();
    if (!isTransient(error)) {
      publication.refused(error);
      return;
    }
    this.problem = error;
    this.#toResend.push(publication);
  }
}
