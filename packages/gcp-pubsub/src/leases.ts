import { transientError } from '@busway/core/driver';
import { allEnded, groupBy, Routine, sleep } from '@busway/core/internal';
import type { Client } from './client.js';
import { mayPass, RETRY_DELAYS_MS } from './diagnose.js';

export const LEASE_SECONDS = 15;
const RENEW_MS = 3_000;
/** A request may have 512 KB, and an ack id has about 200 bytes. */
const IDS_PER_REQUEST = 1_000;

export interface Lease {
  readonly subscription: string;
  readonly ackId: string;
  /** Handing it back also brings the later messages of its ordering key again. */
  readonly ordered: boolean;
}

/** The messages that one reader holds. They stay its own until they are settled, however long that takes. */
export class Leases {
  readonly #client: Client;
  readonly #held = new Set<Lease>();
  readonly #renewal: Routine;
  /** How long a message is safe from its arrival: an adopted subscription may give less than we ask for. */
  readonly #safeMs: number;
  #renewing: Promise<unknown> = Promise.resolve();
  #renewedAt = performance.now();

  constructor(client: Client, ackDeadlineSeconds: number, onError: (error: unknown) => void) {
    this.#client = client;
    this.#safeMs = Math.min(ackDeadlineSeconds, LEASE_SECONDS) * 1_000;
    this.#renewal = new Routine(() => this.#renew(), onError);
    this.#renewal.start(RENEW_MS);
    client.signal.addEventListener('abort', this.#stopRenewing);
  }

  get until(): number {
    return this.#renewedAt + this.#safeMs;
  }

  hold(lease: Lease): Lease {
    this.#held.add(lease);
    return lease;
  }

  async ack(leases: readonly Lease[]): Promise<void> {
    await acknowledge(this.#client, leases);
    for (const lease of leases) this.#held.delete(lease);
  }

  async release(leases: readonly Lease[]): Promise<void> {
    for (const lease of leases) this.#held.delete(lease);
    // A renewal that arrived later would take them again.
    await this.#renewing;
    await inRequests(leases, (ids) =>
      persist(this.#client, () => this.#client.call('modifyAckDeadline', { ...ids, ackDeadlineSeconds: 0 })),
    );
  }

  /** Hands back the chosen ones. The rest return when their leases end. */
  async close(which: (lease: Lease) => boolean = () => true): Promise<void> {
    this.#stopRenewing();
    if (performance.now() < this.until) await this.release([...this.#held].filter(which));
  }

  readonly #stopRenewing = (): void => {
    this.#client.signal.removeEventListener('abort', this.#stopRenewing);
    void this.#renewal.stop();
  };

  async #renew(): Promise<void> {
    const startedAt = performance.now();
    if (startedAt > this.until) {
      throw transientError(
        'gcp-pubsub: the leases ran out before they could be renewed, so their messages come again.',
      );
    }
    const renewing = inRequests([...this.#held], (ids) =>
      this.#client.call('modifyAckDeadline', { ...ids, ackDeadlineSeconds: LEASE_SECONDS }, RENEW_MS),
    );
    this.#renewing = renewing.catch(() => {});
    try {
      await renewing;
      this.#renewedAt = startedAt;
    } catch (error) {
      if (!mayPass(error)) throw error;
    }
  }
}

export function acknowledge(client: Client, leases: readonly Lease[]): Promise<unknown> {
  return inRequests(leases, (ids) => persist(client, () => client.call('acknowledge', ids)));
}

function inRequests(
  leases: readonly Lease[],
  send: (ids: { subscription: string; ackIds: string[] }) => Promise<unknown>,
): Promise<unknown> {
  const requests: Promise<unknown>[] = [];
  for (const [subscription, all] of groupBy(leases, (lease) => lease.subscription)) {
    for (let start = 0; start < all.length; start += IDS_PER_REQUEST) {
      const ackIds = all.slice(start, start + IDS_PER_REQUEST).map(({ ackId }) => ackId);
      requests.push(send({ subscription, ackIds }));
    }
  }
  return allEnded(requests);
}

async function persist(client: Client, call: () => Promise<unknown>): Promise<unknown> {
  for (const delayMs of RETRY_DELAYS_MS) {
    try {
      return await call();
    } catch (error) {
      if (!mayPass(error)) throw error;
    }
    await sleep(delayMs, client.signal);
  }
  return call();
}
