import { type BrokerLock, DEFAULT_LEASE_MS } from '@busway/core/driver';
import type { StoredMsg } from '@nats-io/jetstream';
import { headers } from '@nats-io/transport-node';
import { API, diagnose, unless } from '../diagnose.js';
import type { DriverContext } from './driver-context.js';
import { LEASES, SPARE_LEASES, token, vacancySubject } from './names.js';

type LeaseStream = typeof LEASES;

/** States a lease that is shorter than the stream's `max_age`. It is stored data: see docs/wire/nats.md. */
const DURATION_HEADER = 'busway-lease-ms';

/**
 * The record of who may read an ordered source: a message that names its holder, in a stream that removes it
 * after 15 seconds. Each write states the sequence that it replaces, so only one member's write can succeed.
 *
 * While the disk is full, the record goes to a spare stream in memory. That stream cannot be the only one,
 * because a restart of the server empties it.
 */
export class LeaseLock implements BrokerLock {
  readonly #vacancies: string;
  readonly #context: DriverContext;
  readonly #token: string;
  readonly #member: string;
  /** The sequence of this member's last write to each stream. */
  readonly #sequences = new Map<LeaseStream, number>();
  /** The rival's write that this member last saw in each stream, and when it first saw it. */
  readonly #sightings = new Map<LeaseStream, { readonly write: string; readonly at: number }>();
  #heldIn: LeaseStream | undefined;

  constructor(context: DriverContext, group: string, source: string, member: string) {
    this.#vacancies = vacancySubject(group, source);
    this.#context = context;
    this.#token = token(group, source);
    this.#member = member;
  }

  async acquire(): Promise<boolean> {
    const current = await this.#read(LEASES);
    const spare = this.#isRivals(current) ? undefined : await this.#read(SPARE_LEASES);
    if (this.#isRivals(current) || this.#isRivals(spare)) {
      this.#heldIn = undefined;
      return false;
    }
    if (current) this.#sequences.set(LEASES, current.seq);
    if (spare) this.#sequences.set(SPARE_LEASES, spare.seq);
    await this.#write(LEASES, current?.seq ?? 0).catch(async (error) => {
      if (!isFull(error)) throw error;
      if (!spare) await this.#context.streams.ensureOwn('spareLeases');
      await this.#write(SPARE_LEASES, spare?.seq ?? 0);
    });
    // If the disk filled or cleared just now, a rival may have written to the other stream.
    const other = this.#heldIn === LEASES ? SPARE_LEASES : LEASES;
    if (this.#heldIn && this.#isRivals(await this.#read(other))) this.#heldIn = undefined;
    return this.#heldIn !== undefined;
  }

  async renew(): Promise<boolean> {
    // Acquiring anew moves the record back to the disk as soon as there is room.
    if (this.#heldIn === SPARE_LEASES) return this.acquire();
    const renewal = this.#write(LEASES, this.#sequences.get(LEASES) as number);
    await renewal.catch((error) => (isFull(error) ? this.acquire() : Promise.reject(error)));
    return this.#heldIn !== undefined;
  }

  async release(): Promise<void> {
    if (!this.#heldIn) return;
    const { client } = this.#context;
    for (const [leases, sequence] of this.#sequences) await this.#remove(leases, sequence);
    client.connection.publish(this.#vacancies);
    await client.connection.flush();
  }

  #isRivals(message: StoredMsg | undefined): boolean {
    return message !== undefined && message.string() !== this.#member;
  }

  /**
   * Removes a lease that has run out. The server does that only after the default length, and by its wall clock,
   * which may have stepped back.
   */
  async #read(leases: LeaseStream): Promise<StoredMsg | undefined> {
    const message = await this.#lastMessage(leases);
    if (!message || !this.#isRivals(message) || !this.#hasRunOut(leases, message)) return message;
    // If its holder has just renewed it, this sequence is gone already and the renewal stays.
    await this.#remove(leases, message.seq);
    return this.#lastMessage(leases);
  }

  /** Counts from the first sight of the write, so that no two machines' clocks need to agree. */
  #hasRunOut(leases: LeaseStream, { seq, timestamp, header }: StoredMsg): boolean {
    const write = `${seq}@${timestamp}`;
    const sighting = this.#sightings.get(leases);
    if (sighting?.write !== write) {
      this.#sightings.set(leases, { write, at: performance.now() });
      return false;
    }
    const statedMs = Number(header.get(DURATION_HEADER));
    return performance.now() - sighting.at >= (statedMs > 0 ? statedMs : DEFAULT_LEASE_MS);
  }

  async #remove({ stream }: LeaseStream, sequence: number): Promise<void> {
    const removal = this.#context.api.deleteMessage(stream, sequence);
    await unless(removal, API.deleteFailed, API.sequenceNotFound, API.streamNotFound);
  }

  #lastMessage({ stream, prefix }: LeaseStream): Promise<StoredMsg | undefined> {
    return this.#context.api.findMessage(stream, { last_by_subj: prefix + this.#token });
  }

  async #write(leases: LeaseStream, lastSubjectSequence: number): Promise<void> {
    const { api, leaseMs } = this.#context;
    const stated = headers();
    if (leaseMs < DEFAULT_LEASE_MS) stated.set(DURATION_HEADER, String(leaseMs));
    const write = api.publish(leases.prefix + this.#token, this.#member, {
      headers: stated,
      expect: { lastSubjectSequence },
    });
    const written = await unless(write, API.wrongLastSequence, API.rivalWriteUnderWay);
    if (written) this.#sequences.set(leases, written.seq);
    this.#heldIn = written && leases;
  }
}

function isFull(error: unknown): boolean {
  return diagnose(error)?.code === 'OVERLOADED';
}
