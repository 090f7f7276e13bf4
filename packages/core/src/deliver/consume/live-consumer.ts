import type { LiveConnection } from '../../connection/live-connection.js';
import type { BuswayError } from '../../errors.js';
import { type Linked, LinkedSet } from '../../support/linked-set.js';
import { Changes, ignore } from '../../support/promises.js';
import type { Consumer, ConsumerRequest, DeliverySink } from '../../transport/consumer.js';
import type { Incoming } from '../../transport/envelope.js';

const REMOVED_BY_RETENTION =
  'The broker removed them before they were fetched. Raise its retention, or handle messages sooner.';

/** One call of the driver's `ack` or `release`. */
interface Settling extends Linked<Settling> {
  readonly answered: Promise<void>;
}

/** What a consumer needs of its subscription's dispatcher. */
export interface DeliveryTarget {
  readonly room: number;
  readonly roomBytes: number;
  readonly wantsMore: boolean;
  accept(consumer: LiveConsumer, incoming: Incoming, receipt: unknown): void;
  offer(consumer: LiveConsumer, incoming: Incoming): void;
  dropped(count: number | undefined, explanation: string): void;
  /** Resolves once the subscription holds none of the selected deliveries. */
  revoke(consumer: LiveConsumer, which: (receipt: unknown) => boolean): Promise<void>;
  /** Called when the broker has answered all of the consumer's acknowledgements. */
  settled(): void;
}

/**
 * One consumer of a driver, until it breaks or closes. It is the sink into which the driver delivers, and it
 * batches the acknowledgements and releases that go back to the driver.
 */
export class LiveConsumer implements DeliverySink {
  readonly connection: LiveConnection;
  readonly #target: DeliveryTarget;
  readonly #request: ConsumerRequest;
  readonly #onBroken: (error: BuswayError) => void;
  readonly #roomChanges = new Changes();
  readonly #answers = new Changes();
  readonly #underWay = new LinkedSet<Settling>();
  readonly #forgetConnection: () => void;
  #driverConsumer: Consumer | undefined;
  #acks: unknown[] = [];
  #releases: unknown[] = [];
  #flushQueued = false;
  /** How many acknowledgements and releases are queued or waiting for the broker's answer. */
  #unanswered = 0;
  #stopping: Promise<void> | undefined;
  #stopped = false;
  #ended = false;
  #closing: Promise<void> | undefined;
  #error: BuswayError | undefined;

  constructor(
    connection: LiveConnection,
    request: ConsumerRequest,
    target: DeliveryTarget,
    onBroken: (error: BuswayError) => void,
  ) {
    this.connection = connection;
    this.#request = request;
    this.#target = target;
    this.#onBroken = onBroken;
    this.#forgetConnection = connection.onEnd((reason) => this.fail(reason));
  }

  get driverConsumer(): Consumer | undefined {
    return this.#driverConsumer;
  }

  get busy(): boolean {
    return this.#unanswered > 0 && !this.#ended;
  }

  /** Whether the lease has run out, so that another member may have the messages by now. */
  get leaseLapsed(): boolean {
    return this.leaseLapsedBy(performance);
  }

  /** The same as `leaseLapsed`, by a clock that counts as `performance.now()` does. */
  leaseLapsedBy(clock: { now(): number }): boolean {
    const leasedUntil = this.#driverConsumer?.leasedUntil;
    return leasedUntil !== undefined && leasedUntil < clock.now();
  }

  async open(action: string): Promise<void> {
    await this.connection.call(action, async (driver) => {
      const driverConsumer = await driver.consume(this.#request, this);
      if (this.#ended) return driverConsumer.close();
      this.#driverConsumer = driverConsumer;
      this.#flushSoon();
    });
    if (this.#error) throw this.#error;
  }

  // Called by the driver

  get roomBytes(): number {
    return this.#target.roomBytes;
  }

  get room(): number {
    return this.#open ? this.#target.room : 0;
  }

  async ready(): Promise<boolean> {
    while (this.#active && !this.#wantsMore) await this.#roomChanges.next();
    return this.#active;
  }

  deliver(message: Incoming, receipt: unknown): void {
    if (!this.#ended) this.#target.accept(this, message, receipt);
  }

  offer(message: Incoming): void {
    if (!this.#ended) this.#target.offer(this, message);
  }

  dropped(count: number | undefined, explanation = REMOVED_BY_RETENTION): void {
    if (!this.#ended) this.#target.dropped(count, explanation);
  }

  async revoke(which: (receipt: unknown) => boolean): Promise<void> {
    await this.#target.revoke(this, which);
    this.#flush();
    await Promise.all(this.#underWay.toArray().map(({ answered }) => answered));
  }

  fail(error: unknown): void {
    if (this.#ended) return;
    this.#error = this.connection.explain('receive', error);
    // Try to send the queued acknowledgements. Otherwise a handler that always outlasts its lease would get
    // the same message for ever.
    this.#flush();
    this.#end();
    this.#onBroken(this.#error);
  }

  // Called by the subscription

  /** Resolves the driver's pending `ready` call, if there is room now. */
  poke(): void {
    if (this.#roomChanges.awaited && this.#wantsMore) this.#roomChanges.notify();
  }

  ack(receipt: unknown): void {
    if (this.#ended || receipt === undefined) return;
    this.#acks.push(receipt);
    this.#unanswered++;
    this.#flushSoon();
  }

  release(receipt: unknown): void {
    if (this.#ended || receipt === undefined) return;
    this.#releases.push(receipt);
    this.#unanswered++;
    this.#flushSoon();
  }

  stop(): void {
    const driverConsumer = this.#driverConsumer;
    if (this.#ended || this.#stopping) return;
    if (!driverConsumer) {
      this.#end();
      return;
    }
    // The call is deferred because the application may have been called by the driver, which must not be
    // re-entered.
    this.#stopping = Promise.resolve()
      .then(() => this.connection.call('stop receiving', () => driverConsumer.stop()))
      .then(
        () => {
          this.#stopped = true;
          this.#flush();
        },
        (error) => this.fail(error),
      );
    this.#roomChanges.notify();
  }

  /** Waits for pending acknowledgements, unless the consumer is broken, and then closes it. It never rejects. */
  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  async #close(): Promise<void> {
    this.stop();
    await this.#stopping;
    await this.#answers.until(() => !this.busy);
    this.#end();
    const closed = (async () => this.#driverConsumer?.close())();
    closed.catch(ignore);
    await this.connection.call('close a consumer', () => closed).catch(ignore);
  }

  get #active(): boolean {
    return !this.#ended && !this.#stopping;
  }

  /** Whether the driver may fetch. A broker that is slow to answer acknowledgements slows the fetching too. */
  get #open(): boolean {
    return this.#active && this.#unanswered <= this.#request.prefetch;
  }

  get #wantsMore(): boolean {
    return this.#open && this.#target.wantsMore;
  }

  #end(): void {
    this.#ended = true;
    this.#forgetConnection();
    this.#roomChanges.notify();
    this.#answers.notify();
  }

  #flushSoon(): void {
    if (this.#flushQueued) return;
    this.#flushQueued = true;
    process.nextTick(this.#flush);
  }

  readonly #flush = (): void => {
    this.#flushQueued = false;
    const driverConsumer = this.#driverConsumer;
    if (!driverConsumer || this.#ended) return;
    const acks = this.#acks;
    if (acks.length > 0) {
      this.#acks = [];
      this.#settle(acks.length, 'acknowledge', () => Promise.resolve(driverConsumer.ack?.(acks)));
    }
    // Releases wait until the consumer has stopped, or it could fetch the released messages again.
    const releases = this.#releases;
    if (releases.length > 0 && this.#stopped) {
      this.#releases = [];
      this.#settle(releases.length, 'hand messages back', async () => driverConsumer.release?.(releases));
    }
  };

  #settle(count: number, action: string, work: () => Promise<void>): void {
    const answered = this.connection.call(action, work).then(
      () => {
        this.#underWay.delete(call);
        this.#unanswered -= count;
        this.poke();
        if (this.#unanswered > 0) return;
        this.#answers.notify();
        this.#target.settled();
      },
      (error) => this.fail(error),
    );
    const call: Settling = { answered, previous: undefined, next: undefined };
    this.#underWay.add(call);
  }
}
