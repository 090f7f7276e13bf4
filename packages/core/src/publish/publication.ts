import type { PublishOptions, Receipt } from '../api/publishing.js';
import type { BuswayError } from '../errors.js';
import type { Settings } from '../settings/settings.js';
import type { Deadline } from '../support/deadlines.js';
import { newId } from '../support/ids.js';
import type { Deferred } from '../support/promises.js';
import type { AnyTopic } from '../topics/topic.js';
import type { Envelope, Outgoing } from '../transport/envelope.js';
import { checkLabel, copyHeaders } from './metadata.js';
import type { Sequence } from './sequence.js';

export interface PublicationOwner {
  /** The time by `performance.now()` for a publication with this timestamp. It may be early by a millisecond. */
  monotonicAt(timestamp: number): number;
  /** Called once, when the caller's promise settles. */
  settled(publication: Publication): void;
}

/** What a publication needs of its topic's sender. */
export interface PublicationSender {
  readonly topic: string;
  readonly encoding: Sequence;
  readonly problem: BuswayError | undefined;
  readonly knownAsOrdered: boolean;
  push(publication: Publication): void;
  withdrawn(): void;
}

/** What core adds to a publish that is a request, a reply or a relayed message. */
export interface Extras {
  readonly ownHeaders: Readonly<Record<string, string>> | undefined;
  /** The metadata that a relayed message keeps. */
  readonly original?: Pick<Envelope, 'timestamp' | 'version' | 'contentType' | 'expiresAt'> & {
    readonly ordered: boolean | undefined;
  };
  /** A reply skips middleware, and the schema too, since the responder has already applied it. */
  readonly isReply?: boolean;
}

/**
 * One call of `publish`, from its admission to its outcome. Once encoded, it is also the `Outgoing` that the
 * driver sends.
 */
export class Publication implements Outgoing, Deadline<Publication> {
  id: string;
  generatedId: boolean;
  key: string | undefined;
  headers: Record<string, string> | undefined;
  timestamp: number;
  version: number;
  expiresAt: number | undefined;
  readonly delayMs: number | undefined;
  readonly priority: number | undefined;
  readonly deduplicateMs: number | undefined;
  readonly transaction: unknown;
  contentType: string | undefined;
  body: Uint8Array | string = '';
  size = 0;

  readonly definition: AnyTopic | undefined;
  ordered: boolean | undefined;
  extras: Extras | undefined;
  sender: PublicationSender;
  readonly timeoutMs: number;
  readonly dueAt: number;
  heapIndex = -1;
  previous: Publication | undefined;
  next: Publication | undefined;
  settled = false;
  /** True within `publishBatch`, which paces itself and so is never refused as `OVERLOADED`. */
  paced = false;
  /**
   * The promise that middleware's `next` returned. The broker's answer settles it, and the middleware then
   * answers the caller.
   */
  sending: Deferred | undefined;

  readonly promise: Promise<Receipt>;
  #resolve!: (receipt: Receipt) => void;
  #reject!: (error: unknown) => void;
  readonly #owner: PublicationOwner;

  constructor(
    owner: PublicationOwner,
    sender: PublicationSender,
    definition: AnyTopic | undefined,
    options: PublishOptions | undefined,
    settings: Pick<Settings, 'clock' | 'publishTimeoutMs'>,
  ) {
    this.#owner = owner;
    this.sender = sender;
    this.definition = definition;
    this.ordered = definition && definition.options.ordered === true;
    this.id = options?.id === undefined ? newId() : checkLabel('id', options.id);
    this.generatedId = options?.id === undefined;
    this.key = options?.key === undefined ? undefined : checkLabel('key', options.key);
    this.headers = options?.headers === undefined ? undefined : copyHeaders(options.headers);
    this.timestamp = settings.clock.now();
    this.version = definition?.options.version ?? 1;
    this.expiresAt = options?.ttlMs === undefined ? undefined : this.timestamp + Math.ceil(options.ttlMs);
    this.delayMs = options?.delayMs || undefined;
    this.priority = options?.priority || undefined;
    this.deduplicateMs = options?.deduplicateMs;
    this.transaction = options?.transaction;
    this.timeoutMs = options?.timeoutMs ?? settings.publishTimeoutMs;
    this.dueAt = owner.monotonicAt(this.timestamp) + this.timeoutMs;
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
  }

  /** Call it after encoding, because neither middleware nor a codec may see or change these values. */
  applyExtras({ ownHeaders, original }: Extras): void {
    if (ownHeaders) this.headers = { ...this.headers, ...ownHeaders };
    Object.assign(this, original);
  }

  /** The broker has confirmed the message. */
  confirmed(): void {
    if (this.sending) this.sending.resolve();
    else this.succeed();
  }

  /** The message could not be encoded or sent. */
  refused(error: unknown): void {
    if (this.sending) this.sending.reject(error);
    else this.fail(error);
  }

  succeed(): void {
    if (this.#settle()) this.#resolve({ id: this.id });
  }

  fail(error: unknown): void {
    if (!this.#settle()) return;
    this.#reject(error);
    this.sending?.reject(error);
  }

  #settle(): boolean {
    if (this.settled) return false;
    this.settled = true;
    this.#owner.settled(this);
    return true;
  }
}
