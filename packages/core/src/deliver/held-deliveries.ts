import type { SubscriptionConfig } from '../settings/subscription-config.js';
import { LinkedSet } from '../support/linked-set.js';
import type { Delivery } from './attempt/delivery.js';

// The limits for a broker that has no flow control, and so ignores `prefetch`.
const MAX_BUFFERED_MESSAGES = 65_536;
const MAX_BUFFERED_BYTES = 64 * 1024 * 1024;

type Limits = Pick<SubscriptionConfig, 'prefetch' | 'prefetchBytes'>;

/** A subscription's deliveries that are neither acknowledged nor returned, and how many more it may take. */
export class HeldDeliveries {
  readonly #deliveries = new LinkedSet<Delivery>();
  readonly #prefetch: number;
  readonly #prefetchBytes: number;
  #bytes = 0;
  /** The size to expect of the next messages: the largest of late, fading as smaller ones arrive. */
  #expectedBytes = 0;

  constructor({ prefetch, prefetchBytes }: Limits) {
    this.#prefetch = prefetch;
    this.#prefetchBytes = prefetchBytes;
  }

  get size(): number {
    return this.#deliveries.size;
  }

  get roomBytes(): number {
    return Math.max(0, this.#prefetchBytes - this.#bytes);
  }

  /** Most brokers limit a fetch only by count, so the count is lowered to what should fit the bytes. */
  get room(): number {
    const room = Math.max(0, this.#prefetch - this.#deliveries.size);
    const { roomBytes } = this;
    return room * this.#expectedBytes <= roomBytes ? room : Math.ceil(roomBytes / this.#expectedBytes);
  }

  /** Whether half of both limits is free, which makes a round trip worthwhile. */
  get isHalfEmpty(): boolean {
    return this.#deliveries.size * 2 <= this.#prefetch && this.#bytes * 2 <= this.#prefetchBytes;
  }

  /** Whether a message that was not asked for can be buffered. A lone one always can. */
  canBuffer(bytes: number): boolean {
    return (
      this.size === 0 || (this.size < MAX_BUFFERED_MESSAGES && this.#bytes + bytes <= MAX_BUFFERED_BYTES)
    );
  }

  has(delivery: Delivery): boolean {
    return this.#deliveries.has(delivery);
  }

  add(delivery: Delivery): void {
    const bytes = delivery.incoming.body.length;
    this.#deliveries.add(delivery);
    this.#bytes += bytes;
    this.#expectedBytes = Math.max(bytes, this.#expectedBytes - (this.#expectedBytes >>> 3));
  }

  delete(delivery: Delivery): void {
    if (this.#deliveries.delete(delivery)) this.#bytes -= delivery.incoming.body.length;
  }

  /** In order of arrival. */
  toArray(): Delivery[] {
    return this.#deliveries.toArray();
  }
}
