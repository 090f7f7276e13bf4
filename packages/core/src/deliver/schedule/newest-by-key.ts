import type { Clock } from '../../settings/clock.js';
import { isRedriven } from '../../transport/envelope.js';
import type { Delivery } from '../attempt/delivery.js';

/** Tracks the newest held delivery for each topic and key, for `isSuperseded`. */
export class NewestByKey {
  readonly #deliveries = new Map<string, Delivery>();

  /** @param held In order of arrival. */
  constructor(held: readonly Delivery[]) {
    for (const delivery of held) this.add(delivery);
  }

  add(delivery: Delivery): void {
    // A redriven message arrives late, but is older than the messages that are already held.
    if (delivery.incoming.key !== undefined && !isRedriven(delivery.incoming))
      this.#deliveries.set(slotOf(delivery), delivery);
  }

  remove(delivery: Delivery): void {
    if (this.#deliveries.get(slotOf(delivery)) === delivery) this.#deliveries.delete(slotOf(delivery));
  }

  supersedes(delivery: Delivery, clock: Clock): boolean {
    const newest = delivery.incoming.key === undefined ? undefined : this.#deliveries.get(slotOf(delivery));
    if (!newest || newest === delivery || newest.isExpired(clock)) return false;
    // After a failure, the broker may redeliver an old message behind a newer one.
    return newest.incoming.timestamp >= delivery.incoming.timestamp;
  }
}

function slotOf({ route, incoming }: Delivery): string {
  return `${route.topic} ${incoming.key}`;
}
