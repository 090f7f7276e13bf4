export interface Received {
  readonly ackId: string;
  readonly message: { readonly orderingKey: string };
}

interface Key {
  /** Unacknowledged, in the order of publishing. */
  readonly queue: Received[];
  /** When each lease of the batch that is out ends, by its ack id. */
  readonly leases: Map<string, number>;
}

const OWN_ID = 'ordered:';

/**
 * Delivery by ordering key on one subscription, as the service documents it for pulls: one batch of a key
 * is out at a time, and a message that comes back comes before the later ones. The emulator keeps only
 * the first half: hand back 1 and 2 of 1 to 6, and it delivers 3, 4, 5, 6, 1, 2. So messages that have
 * an ordering key are taken from it as they come, and leased from here.
 */
export class OrderedKeys {
  readonly #keys = new Map<string, Key>();
  readonly #leased = new Map<string, { key: Key; received: Received }>();
  readonly #ackDeadlineSeconds: number;
  #leaseCount = 0;

  constructor(ackDeadlineSeconds: number) {
    this.#ackDeadlineSeconds = ackDeadlineSeconds;
  }

  /** Keeps those that have an ordering key, and returns the emulator's ack ids for them. */
  adopt(messages: readonly Received[]): string[] {
    const keyed = messages.filter(({ message }) => message.orderingKey);
    for (const received of keyed) {
      const key: Key = this.#keys.get(received.message.orderingKey) ?? { queue: [], leases: new Map() };
      this.#keys.set(received.message.orderingKey, key);
      key.queue.push(received);
    }
    return keyed.map(({ ackId }) => ackId);
  }

  lease(count: number): Received[] {
    const now = Date.now();
    const batch: Received[] = [];
    for (const [name, key] of this.#keys) {
      if (key.queue.length === 0) this.#keys.delete(name);
      // As soon as one lease has ended, that message and all behind it are due again.
      if (key.leases.size > 0 && Math.min(...key.leases.values()) > now) continue;
      for (const ackId of key.leases.keys()) this.#leased.delete(ackId);
      key.leases.clear();
      for (const received of key.queue.slice(0, count - batch.length)) {
        const ackId = `${OWN_ID}${this.#leaseCount++}`;
        key.leases.set(ackId, now + this.#ackDeadlineSeconds * 1_000);
        this.#leased.set(ackId, { key, received });
        batch.push({ ...received, ackId });
      }
    }
    return batch;
  }

  /** Acknowledges, or with `seconds` moves the end of the leases. Returns the ack ids that are the emulator's. */
  settle(ackIds: readonly string[], seconds: number | undefined): string[] {
    for (const ackId of ackIds) {
      const lease = this.#leased.get(ackId);
      if (!lease) continue;
      const { key, received } = lease;
      if (seconds !== undefined) {
        key.leases.set(ackId, Date.now() + seconds * 1_000);
        continue;
      }
      key.queue.splice(key.queue.indexOf(received), 1);
      key.leases.delete(ackId);
      this.#leased.delete(ackId);
    }
    return ackIds.filter((ackId) => !ackId.startsWith(OWN_ID));
  }
}
