import type { Clock } from '../../settings/clock.js';
import { isRedriven } from '../../transport/envelope.js';
import type { Delivery } from '../attempt/delivery.js';

/** The newest held job for each topic and key. */
export class NewestByKey {
  readonly #deliveries = new Map<string, Delivery>();

  /** @param held In the order delivered. */
  constructor(held: readonly Delivery[]) {
    for (const delivery of held) this.add(delivery);
  }

  add(delivery: Delivery): void {
    // A redriven message comes later, but is older than those it finds.
    if (delivery.incoming.key !== undefined && !isRedriven(delivery.incoming))
      this.#deliveries.set(slotOf(delivery), delivery);
  }

  remove(delivery: Delivery): void {
    if (this.#deliveries.get(slotOf(delivery)) === delivery) this.#deliveries.delete(slotOf(delivery));
  }

  supersedes(delivery: Delivery, clock: Clock): boolean {
    const newest = delivery.incoming.key === undefined ? undefined : this.#deliveries.get(slotOf(delivery));
    if (!newest || newest === delivery || newest.isExpired(clock)) return false;
    // After a fault, an old message may be delivered again behind a newer one.
    return newest.incoming.timestamp >= delivery.incoming.timestamp;
  }
}

function slotOf({ route, incoming }: Delivery): string {
  return `${route.topic} ${incoming.key}`;
}
