import { DEFAULT_LEASE_MS, transientError } from '@busway/core/driver';
import { headers, type StoredMsg } from 'nats';
import { API, diagnose, unless } from '../diagnose.js';
import { LEASES, SPARE_LEASES, token, vacancySubject } from './names.js';
import type { Server } from './server.js';

type Store = typeof LEASES;

/** States a lease that is shorter than the stream's `max_age`. It is stored data: see docs/wire/nats.md. */
const DURATION_HEADER = 'busway-lease-ms';

/**
 * The right to read an ordered source: a message that names its holder, in a stream that forgets it after
 * 15 seconds. Each write names the message that it replaces, so only one member's can succeed. While the
 * disk is full it goes to a spare stream in memory, which would not do for always: a restart empties it.
 */
export class Lease {
  /** Where a holder says that it has left. */
  readonly vacancies: string;
  readonly #server: Server;
  readonly #token: string;
  readonly #source: string;
  readonly #member: string;
  /** This member's last write to each. */
  readonly #sequences = new Map<Store, number>();
  /** The rival's write that this member last saw in each, and when it first saw it. */
  readonly #sightings = new Map<Store, { readonly write: string; readonly at: number }>();
  #heldIn: Store | undefined;

  constructor(server: Server, group: string, source: string, member: string) {
    this.vacancies = vacancySubject(group, source);
    this.#server = server;
    this.#token = token(group, source);
    this.#source = source;
    this.#member = member;
  }

  get held(): boolean {
    return this.#heldIn !== undefined;
  }

  /** Takes it if it is free, or still this member's from before a reconnect. */
  async acquire(): Promise<void> {
    const current = await this.#read(LEASES);
    const spare = this.#isRivals(current) ? undefined : await this.#read(SPARE_LEASES);
    if (this.#isRivals(current) || this.#isRivals(spare)) {
      this.#heldIn = undefined;
      return;
    }
    if (current) this.#sequences.set(LEASES, current.seq);
    if (spare) this.#sequences.set(SPARE_LEASES, spare.seq);
    await this.#write(LEASES, current?.seq ?? 0).catch(async (error) => {
      if (!isFull(error)) throw error;
      if (!spare) await this.#server.streams.ensureOwn('spareLeases');
      await this.#write(SPARE_LEASES, spare?.seq ?? 0);
    });
    // If the disk filled or cleared just now, a rival may have written to the other stream.
    const other = this.#heldIn === LEASES ? SPARE_LEASES : LEASES;
    if (this.held && this.#isRivals(await this.#read(other))) this.#heldIn = undefined;
  }

  async renew(): Promise<void> {
    if (!this.held) return;
    if (this.#heldIn === SPARE_LEASES) await this.acquire();
    else {
      const renewal = this.#write(LEASES, this.#sequences.get(LEASES) as number);
      await renewal.catch((error) => (isFull(error) ? this.acquire() : Promise.reject(error)));
    }
    if (!this.held)
      throw transientError(`nats: the lease on "${this.#source}" ran out before it was renewed.`);
  }

  async release(): Promise<void> {
    if (!this.held) return;
    const { client } = this.#server;
    for (const [store, sequence] of this.#sequences) await this.#remove(store, sequence);
    client.connection.publish(this.vacancies);
    await client.connection.flush();
  }

  #isRivals(message: StoredMsg | undefined): boolean {
    return message !== undefined && message.string() !== this.#member;
  }

  /** The server expires only leases of the default length, so this removes a shorter one that has run out. */
  async #read(store: Store): Promise<StoredMsg | undefined> {
    const message = await this.#lastMessage(store);
    if (!message || !this.#isRivals(message) || !this.#hasRunOut(store, message)) return message;
    // If its holder has just renewed it, this sequence is gone already and the renewal stays.
    await this.#remove(store, message.seq);
    return this.#lastMessage(store);
  }

  /** Counts from the first sight of the write, so that no two machines' clocks need to agree. */
  #hasRunOut(store: Store, { seq, timestamp, header }: StoredMsg): boolean {
    const write = `${seq}@${timestamp}`;
    const sighting = this.#sightings.get(store);
    if (sighting?.write !== write) {
      this.#sightings.set(store, { write, at: performance.now() });
      return false;
    }
    const durationMs = Number(header.get(DURATION_HEADER));
    return durationMs > 0 && performance.now() - sighting.at >= durationMs;
  }

  async #remove({ stream }: Store, sequence: number): Promise<void> {
    const removal = this.#server.manager.streams.deleteMessage(stream, sequence, false);
    await unless(removal, API.deleteFailed, API.sequenceNotFound, API.streamNotFound);
  }

  #lastMessage({ stream, prefix }: Store): Promise<StoredMsg | undefined> {
    const lookUp = this.#server.manager.streams.getMessage(stream, { last_by_subj: prefix + this.#token });
    return unless(lookUp, API.noMessageFound, API.streamNotFound);
  }

  async #write(store: Store, lastSubjectSequence: number): Promise<void> {
    const { manager, leaseMs } = this.#server;
    const stated = headers();
    if (leaseMs < DEFAULT_LEASE_MS) stated.set(DURATION_HEADER, String(leaseMs));
    const write = manager.jetstream().publish(store.prefix + this.#token, this.#member, {
      headers: stated,
      expect: { lastSubjectSequence },
    });
    const written = await unless(write, API.wrongLastSequence, API.rivalWriteUnderWay);
    if (written) this.#sequences.set(store, written.seq);
    this.#heldIn = written && store;
  }
}

function isFull(error: unknown): boolean {
  return diagnose(error)?.code === 'OVERLOADED';
}
