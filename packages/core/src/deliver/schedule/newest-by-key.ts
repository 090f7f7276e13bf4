import type { Job } from '../attempt/delivery.js';

/** The newest held job for each topic and key. */
export class Newest {
  readonly #jobs = new Map<string, Job>();

  /** @param held In the order delivered. */
  constructor(held: readonly Job[]) {
    for (const job of held) this.add(job);
  }

  add(job: Job): void {
    // A redriven message comes later, but is older than those it finds.
    if (job.incoming.key !== undefined && job.incoming.topic === job.route.brokerTopic)
      this.#jobs.set(slotOf(job), job);
  }

  remove(job: Job): void {
    if (this.#jobs.get(slotOf(job)) === job) this.#jobs.delete(slotOf(job));
  }

  supersedes(job: Job): boolean {
    const newest = job.incoming.key === undefined ? undefined : this.#jobs.get(slotOf(job));
    if (!newest || newest === job || newest.expired) return false;
    // After a fault, an old message may be delivered again behind a newer one.
    return newest.incoming.timestamp >= job.incoming.timestamp;
  }
}

function slotOf({ route, incoming }: Job): string {
  return `${route.topic} ${incoming.key}`;
}
