import { DEFAULT_LEASE_MS, isPattern, notProvisioned } from '@busway/core/driver';
import { RetentionPolicy, StorageType, type StreamInfo, type StreamState } from '@nats-io/jetstream';
import { nanos } from '@nats-io/transport-node';
import { API, isApiError, isForbidden, unless } from '../diagnose.js';
import { intersect, subjectsOf } from '../subjects.js';
import type { JetStreamApi, NewStream } from './api.js';
import { DEAD_LETTERS, LEASES, REDRIVES, SPARE_LEASES, token } from './names.js';

export interface StreamSettings {
  readonly replicas: number;
  readonly retentionMs: number;
}

/** The part of one stream that a source reads. A consumer on server 2.9 has one filter, so each needs its own. */
export interface Slice {
  readonly stream: StreamInfo;
  readonly filter: string;
}

export interface Coverage {
  readonly slices: readonly Slice[];
  /** Whether every subject of the source has a stream, so that no later stream can add to it. */
  readonly complete: boolean;
}

/** The whole account shares these streams, so a bus's `leaseMs` must not shorten their `max_age`. */
const OWN_STREAMS = {
  deadLetters: { name: DEAD_LETTERS.stream, subjects: [`${DEAD_LETTERS.prefix}>`] },
  redrives: {
    name: REDRIVES.stream,
    subjects: [`${REDRIVES.prefix}*`],
    retention: RetentionPolicy.Workqueue,
  },
  leases: {
    name: LEASES.stream,
    subjects: [`${LEASES.prefix}*`],
    max_msgs_per_subject: 1,
    max_age: nanos(DEFAULT_LEASE_MS),
  },
  spareLeases: {
    name: SPARE_LEASES.stream,
    subjects: [`${SPARE_LEASES.prefix}*`],
    max_msgs_per_subject: 1,
    max_age: nanos(DEFAULT_LEASE_MS),
    storage: StorageType.Memory,
  },
} satisfies Record<string, NewStream>;

export function keyOf({ stream, filter }: Slice): string {
  return `${stream.config.name}/${filter}`;
}

/** Finds streams and creates those that are missing. It never changes one, and none reserves storage. */
export class Streams {
  readonly #api: JetStreamApi;
  readonly #settings: StreamSettings;
  readonly #provision: boolean;
  /** The requests under way for each stream's state, which readers that ask together share. */
  readonly #stateRequests = new Map<string, Promise<StreamState | undefined>>();
  /** The streams whose info this user may not ask for. */
  readonly #forbidden = new Set<string>();
  #creations: Promise<unknown> = Promise.resolve();

  constructor(api: JetStreamApi, settings: StreamSettings, provision: boolean) {
    this.#api = api;
    this.#settings = settings;
    this.#provision = provision;
  }

  async find(source: string): Promise<Coverage> {
    const slices: Slice[] = [];
    let complete = true;
    for (const subject of subjectsOf(source)) {
      let covered = false;
      for (const stream of await this.#api.listStreams(subject)) {
        for (const stored of stream.config.subjects ?? []) {
          const filter = intersect(subject, stored);
          // Busway's own streams, key-value buckets and the like hold no topics.
          if (filter !== undefined && !/^[_$]/.test(filter)) slices.push({ stream, filter });
          covered ||= filter === subject;
        }
      }
      complete &&= covered;
    }
    return { slices, complete };
  }

  /** Resolves to `undefined` if the server does not tell, for whatever reason. */
  stateOf(slice: Slice): Promise<StreamState | undefined> {
    const { name } = slice.stream.config;
    const request =
      this.#stateRequests.get(name) ??
      this.#readState(slice)
        .catch(() => undefined)
        .finally(() => this.#stateRequests.delete(name));
    this.#stateRequests.set(name, request);
    return request;
  }

  /** The streams that can hold topics whose names start so. */
  async under(prefix: string): Promise<StreamInfo[]> {
    const { slices } = await this.find(prefix === '' ? '#' : `${prefix}*.#`);
    return [...new Map(slices.map(({ stream }) => [stream.config.name, stream])).values()];
  }

  /** Like `find`, but a source that has no stream gets one. A pattern may get none until a publish creates one. */
  async ensure(source: string): Promise<Coverage> {
    const [first = ''] = source.split('.', 1);
    let coverage = await this.find(source);
    if (coverage.slices.length > 0 || isPattern(first)) return coverage;
    if (!this.#provision) throw notProvisioned('nats', `a stream for "${source}"`);

    // Someone else's stream may have the name, or some of the subjects.
    const family = [first, `${first}.>`];
    const candidates = [
      { name: token(first), subjects: family },
      { name: token(`${first}.>`), subjects: family },
      ...(isPattern(source) ? [] : [{ name: token('topic', source), subjects: [source] }]),
    ];
    let clash: unknown;
    for (const candidate of candidates) {
      clash = await this.#create({ ...candidate, max_age: nanos(this.#settings.retentionMs) });
      coverage = await this.find(source);
      if (coverage.slices.length > 0) return coverage;
    }
    if (clash && !isPattern(source)) throw clash;
    return coverage;
  }

  async ensureOwn(kind: keyof typeof OWN_STREAMS): Promise<void> {
    const config = OWN_STREAMS[kind];
    const exists = () => unless(this.#api.streamInfo(config.name), API.streamNotFound);
    if (await exists()) return;
    if (!this.#provision) throw notProvisioned('nats', `the stream "${config.name}"`);
    const clash = await this.#create(config);
    if (clash && !(await exists())) throw clash;
  }

  /** Listing costs a cluster more, but every subscriber is allowed to. */
  async #readState(slice: Slice): Promise<StreamState | undefined> {
    const { name } = slice.stream.config;
    if (this.#forbidden.has(name))
      return (await this.#api.listStreams(slice.filter)).find(({ config }) => config.name === name)?.state;
    try {
      return (await this.#api.streamInfo(name)).state;
    } catch (error) {
      if (!isForbidden(error)) throw error;
      this.#forbidden.add(name);
      return this.#readState(slice);
    }
  }

  /**
   * Resolves to the server's error if another stream has the name or the subjects. Creations run one at a time,
   * because the server is slow at many at once.
   */
  #create(config: NewStream): Promise<unknown> {
    const creation = this.#creations.then(() =>
      this.#api.addStream({ ...config, num_replicas: this.#settings.replicas }),
    );
    this.#creations = creation.catch(() => {});
    return creation.then(
      () => undefined,
      (error) =>
        isApiError(error, API.streamNameInUse, API.subjectsOverlap) ? error : Promise.reject(error),
    );
  }
}
