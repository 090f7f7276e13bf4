import { ignore } from '../../support/promises.js';
import type { SourceRef } from '../../transport/consumer.js';
import { notProvisioned } from '../../transport/explain.js';
import type { Joined, Start } from './database.js';
import type { Server } from './driver-context.js';
import { leaseEnd, type Watched } from './watcher.js';

/** Ends the wait for an outbox that is filled as fast as it is emptied. */
const MAX_ROUTE_STEPS = 2_000;

/** A membership of one queue, whose lease is renewed until it leaves. */
export class Place implements Watched {
  readonly id: number;
  readonly queue: number;
  readonly source: string;
  leasedUntil: number;
  /** As in a `Claim`. */
  floor: number;
  wake = ignore;
  fail: (error: unknown) => void = ignore;
  readonly #server: Server;

  /** Resolves once the queue has caught up with the log. */
  static async join(server: Server, group: string | undefined, source: SourceRef, start: Start) {
    // What was committed before a queue existed is not for it.
    for (let step = 0; step < MAX_ROUTE_STEPS && (await server.database.route()); step++);
    const askedAt = performance.now();
    const joined = await server.database.join({
      group: group ?? null,
      source: source.name,
      ordered: source.ordered === true,
      start: server.provision || group === undefined ? start : undefined,
    });
    if (!joined) throw notProvisioned(server.driver, `the group "${group}" on "${source.name}"`);
    const place = new Place(server, source.name, joined, askedAt);
    try {
      if (joined.filling) await place.fill();
    } catch (error) {
      await place.leave().catch(ignore);
      throw error;
    }
    return place;
  }

  private constructor(server: Server, source: string, joined: Joined, askedAt: number) {
    this.#server = server;
    this.source = source;
    this.id = joined.id;
    this.queue = joined.queue;
    this.floor = joined.floor;
    this.leasedUntil = leaseEnd(askedAt);
    server.watcher.add(this);
  }

  /** In steps, since publishers wait for each. */
  async fill(): Promise<void> {
    while (!(await this.#server.database.fill(this.queue)));
  }

  leave(): Promise<void> {
    this.#server.watcher.remove(this);
    return this.#server.database.leave([this.id]);
  }
}

/** Joins a group's queue for as long as `work` takes. */
export async function visit<T>(
  server: Server,
  group: string,
  source: string,
  work: (place: Place) => Promise<T>,
): Promise<T> {
  const place = await Place.join(server, group, { name: source, ordered: false }, { first: null, since: 0 });
  try {
    return await work(place);
  } finally {
    // Its lease ends it otherwise.
    await place.leave().catch(ignore);
  }
}
