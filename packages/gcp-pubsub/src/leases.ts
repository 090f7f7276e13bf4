import { DEFAULT_LEASE_MS, MemberLease, transientError } from '@busway/core/driver';
import { allEnded, groupBy, sleep } from '@busway/core/internal';
import type { Client } from './client.js';
import { mayPass, RETRY_DELAYS_MS } from './diagnose.js';

/** Also the ack deadline of every subscription that Busway creates, whatever its bus's `leaseMs`. */
export const DEFAULT_LEASE_SECONDS = DEFAULT_LEASE_MS / 1_000;
const MAX_RENEWAL_TIMEOUT_MS = 3_000;
/** A request may have 512 KB, and an ack id has about 200 bytes. */
const IDS_PER_REQUEST = 1_000;

export interface Lease {
  readonly subscription: string;
  readonly ackId: string;
  /** True if the message has an ordering key. Releasing it then redelivers the key's later messages too. */
  readonly ordered: boolean;
}

interface LeaseTerms {
  /** The ack deadline that each renewal asks for. */
  readonly seconds: number;
  /** The shortest ack deadline of the subscriptions, which a message has until its first renewal. */
  readonly initialSeconds: number;
}

/** The messages that one reader holds. They are renewed until they are settled, however long that takes. */
export class Leases {
  readonly #client: Client;
  readonly #seconds: number;
  readonly #held = new Set<Lease>();
  readonly #renewal: MemberLease;
  #renewing: Promise<unknown> = Promise.resolve();

  constructor(client: Client, { seconds, initialSeconds }: LeaseTerms, onError: (error: unknown) => void) {
    this.#client = client;
    this.#seconds = seconds;
    this.#renewal = new MemberLease({
      // An adopted subscription may give a new message less time than a renewal does.
      durationMs: Math.min(seconds, initialSeconds) * 1_000,
      intervalMs: (seconds * 1_000) / 5,
      renew: () => this.#renew(),
      onError,
    });
    this.#renewal.extend(performance.now());
    this.#renewal.start();
    client.signal.addEventListener('abort', this.#stopRenewing);
  }

  get until(): number {
    return this.#renewal.until;
  }

  hold(lease: Lease): Lease {
    this.#held.add(lease);
    return lease;
  }

  /**
   * Gives these messages a full lease from now. Resolves to `false` after a failure that may pass, which the next
   * round of renewal makes up for.
   */
  async setDeadlines(leases: readonly Lease[]): Promise<boolean> {
    const ackDeadlineSeconds = this.#seconds;
    // A request that hangs must leave time for another before the lease ends.
    const timeoutMs = Math.min(MAX_RENEWAL_TIMEOUT_MS, (ackDeadlineSeconds * 1_000) / 2);
    try {
      await inRequests(leases, (ids) =>
        this.#client.call('modifyAckDeadline', { ...ids, ackDeadlineSeconds }, timeoutMs),
      );
      return true;
    } catch (error) {
      if (!mayPass(error)) throw error;
      return false;
    }
  }

  async ack(leases: readonly Lease[]): Promise<void> {
    await acknowledge(this.#client, leases);
    for (const lease of leases) this.#held.delete(lease);
  }

  async release(leases: readonly Lease[]): Promise<void> {
    for (const lease of leases) this.#held.delete(lease);
    // A renewal that arrived later would lease them again.
    await this.#renewing;
    await handBack(this.#client, leases);
  }

  /** Stops renewing, and releases the chosen messages. The others are redelivered when their leases end. */
  async close(which: (lease: Lease) => boolean = () => true): Promise<void> {
    this.#stopRenewing();
    if (!this.#renewal.lapsed) await this.release([...this.#held].filter(which));
  }

  readonly #stopRenewing = (): void => {
    this.#client.signal.removeEventListener('abort', this.#stopRenewing);
    void this.#renewal.stop();
  };

  async #renew(): Promise<boolean> {
    if (this.#renewal.lapsed) {
      throw transientError(
        'gcp-pubsub: the leases ran out before they could be renewed, so their messages come again.',
      );
    }
    const renewing = this.setDeadlines([...this.#held]);
    this.#renewing = renewing.catch(() => {});
    return renewing;
  }
}

export function acknowledge(client: Client, leases: readonly Lease[]): Promise<unknown> {
  return inRequests(leases, (ids) => persist(client, () => client.call('acknowledge', ids)));
}

export function handBack(client: Client, leases: readonly Lease[]): Promise<unknown> {
  return inRequests(leases, (ids) =>
    persist(client, () => client.call('modifyAckDeadline', { ...ids, ackDeadlineSeconds: 0 })),
  );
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
