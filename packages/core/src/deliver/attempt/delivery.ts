import type { Linked } from '../../support/linked-set.js';
import type { Incoming } from '../../transport/envelope.js';
import type { Feed } from '../consume/live-consumer.js';
import type { AttemptMessage } from './attempt-message.js';
import type { Route } from './routes.js';

/** One delivery, from its arrival until it is acknowledged, handed back or given up. */
export class Job implements Linked<Job> {
  readonly incoming: Incoming;
  readonly receipt: unknown;
  readonly feed: Feed;
  readonly route: Route;
  /** Jobs with equal keys run one at a time. */
  readonly key: string | undefined;
  attempts = 0;
  /** The attempt under way, if any. A late result of an earlier one finds another message here. */
  message: AttemptMessage | undefined;
  /** The timeout of the attempt under way. */
  timeout: NodeJS.Timeout | undefined;
  passedFilter = false;
  /** The broker will deliver it again, so it gets no further attempt here. */
  revoked = false;
  /** It has left, or is about to, without an acknowledgement. */
  unfinished = false;
  previous: Job | undefined;
  next: Job | undefined;

  constructor(incoming: Incoming, receipt: unknown, feed: Feed, route: Route, key: string | undefined) {
    this.incoming = incoming;
    this.receipt = receipt;
    this.feed = feed;
    this.route = route;
    this.key = key;
  }

  get expired(): boolean {
    const { expiresAt } = this.incoming;
    return expiresAt !== undefined && expiresAt <= Date.now();
  }
}
