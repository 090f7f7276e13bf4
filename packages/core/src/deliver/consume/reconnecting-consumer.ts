import type { Session } from '../../connection/live-connection.js';
import type { Link } from '../../connection/reconnecting-connection.js';
import { type BuswayError, closedError } from '../../errors.js';
import type { Settings } from '../../settings/settings.js';
import type { Plan } from '../../settings/subscription-config.js';
import { Backoff } from '../../support/backoff.js';
import { ignore, within } from '../../support/promises.js';
import type { Consumer, StartPosition } from '../../transport/consumer.js';
import { isTransient } from '../../transport/explain.js';
import { Feed, type FeedTarget } from './live-consumer.js';

/** A broken consumer may never answer; its successor does not wait longer than this. */
const BROKEN_CLOSE_MS = 3_000;

/** In the order delivered. */
export type Unfinished = readonly { readonly feed: Feed; readonly receipt: unknown }[];

/** Where a subscription's messages come from: one `Intake`, or the two of a composite. */
export interface Supply {
  /** Acknowledgements are under way. */
  readonly busy: boolean;
  /** Why the subscription is down. */
  readonly problem: BuswayError | undefined;
  open(): Promise<void>;
  /** There may be room for more. */
  poke(): void;
  checkpoint(unfinished: Unfinished): string | undefined;
  stop(): void;
  close(): Promise<void>;
}

/** Keeps a subscription fed: it opens the driver's consumer, and opens another when that one breaks. */
export class Intake implements Supply {
  readonly #plan: Plan;
  readonly #link: Link;
  readonly #settings: Settings;
  readonly #target: FeedTarget;
  readonly #backoff = new Backoff();
  readonly #reported = new Set<string>();
  #from: StartPosition;
  #feed: Feed | undefined;
  /** The last one that opened, even if it has broken since. */
  #consumer: Consumer | undefined;
  #problem: BuswayError | undefined;
  #brokenClosed: Promise<void> | undefined;
  #reopening: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #forgetLink = ignore;
  #stopped = false;

  constructor(plan: Plan, link: Link, settings: Settings, target: FeedTarget) {
    this.#plan = plan;
    this.#from = plan.from;
    this.#link = link;
    this.#settings = settings;
    this.#target = target;
  }

  get busy(): boolean {
    return this.#feed?.busy === true;
  }

  get problem(): BuswayError | undefined {
    return this.#problem;
  }

  async open(): Promise<void> {
    await this.#link.persist((session) => this.#openFeed(session));
  }

  /** Does not wait for a broker that is down, but starts there later, at `lateStart`. Resolves to why it has not yet. */
  async openOrKeepTrying(lateStart: StartPosition): Promise<BuswayError | undefined> {
    try {
      await this.#link.persist((session) => this.#openFeed(session), { whileConnected: true });
      return undefined;
    } catch (thrown) {
      const error = thrown as BuswayError;
      if (this.#stopped || (this.#link.session && !isTransient(error))) throw error;
      this.#from = lateStart;
      this.#watchLink();
      if (this.#link.session) this.#retryLater(error);
      return error;
    }
  }

  poke(): void {
    this.#feed?.poke();
  }

  checkpoint(unfinished: Unfinished): string | undefined {
    const own = unfinished.filter(({ feed }) => feed.session.transport === this.#link.transport);
    return this.#consumer?.checkpoint?.(own.map(({ receipt }) => receipt));
  }

  stop(): void {
    this.#stopped = true;
    this.#forgetLink();
    clearTimeout(this.#timer);
    this.#feed?.stop();
  }

  async close(): Promise<void> {
    await (this.#feed?.close() ?? this.#brokenClosed);
  }

  async #openFeed(session: Session): Promise<void> {
    if (this.#stopped) throw closedError();
    const { name, group, sources, prefetch, concurrency, durable, responds } = this.#plan;
    const request = {
      group: group === undefined ? undefined : this.#settings.namespace.add(group),
      durable,
      responds,
      sources: sources.map(({ ref }) => ref),
      prefetch,
      concurrency,
      from: this.#from,
      previous: this.#consumer,
    };
    let opened = false;
    const feed: Feed = new Feed(
      session,
      request,
      this.#target,
      (error) => opened && this.#broke(feed, error),
    );
    this.#feed = feed;
    try {
      await feed.open(`subscribe "${name}"`);
      if (this.#stopped) throw closedError();
    } catch (error) {
      feed.fail(error);
      this.#discard(feed, true);
      throw error;
    }
    opened = true;
    this.#watchLink();
    this.#consumer = feed.consumer;
    this.#backoff.succeeded();
  }

  #watchLink(): void {
    if (this.#forgetLink === ignore) this.#forgetLink = this.#link.onReconnect(() => this.#restore());
  }

  /** @param redelivered Whether the next consumer gets this one's unfinished messages again. */
  #discard(feed: Feed, redelivered: boolean): void {
    this.#feed = undefined;
    if (redelivered) void this.#target.revoke(feed, () => true);
    this.#brokenClosed = within(BROKEN_CLOSE_MS, feed.close(), ignore);
    this.#target.settled();
  }

  #broke(feed: Feed, error: BuswayError): void {
    this.#discard(feed, this.#plan.durable);
    this.#retryLater(error);
  }

  #retryLater(error: BuswayError): void {
    if (this.#stopped) return;
    // A consumer's connection often breaks just before the bus's own, whose loss is reported once for
    // all. So a lost connection counts here only if it keeps the consumer from opening again.
    const busWide = error.code === 'CONNECTION_FAILED' && (!this.#problem || !this.#link.session);
    if (!busWide && !this.#reported.has(error.code)) {
      this.#reported.add(error.code);
      this.#settings.reporter.error('warn', 'subscription down; resuming', error, {
        subscription: this.#plan.name,
      });
    }
    this.#problem = error;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#restore(), this.#backoff.nextMs());
  }

  #restore(): Promise<void> {
    this.#reopening ??= this.#reopen().finally(() => {
      this.#reopening = undefined;
    });
    return this.#reopening;
  }

  async #reopen(): Promise<void> {
    await this.#brokenClosed;
    const { session } = this.#link;
    // Without a session, the link calls again when it has one.
    if (!session || this.#feed || this.#stopped) return;
    try {
      await this.#openFeed(session);
    } catch (error) {
      return this.#retryLater(error as BuswayError);
    }
    if (this.#reported.size > 0)
      this.#settings.reporter.log('warn', { subscription: this.#plan.name }, 'subscription resumed');
    this.#reported.clear();
    this.#problem = undefined;
  }
}
