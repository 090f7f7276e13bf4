import { BuswayError } from '@busway/core';
import { notProvisioned } from '@busway/core/driver';
import type { Client } from './client.js';
import { allow, Status } from './diagnose.js';
import { DEFAULT_LEASE_SECONDS } from './leases.js';
import type { Queue } from './names.js';
import type { Subscription } from './rpc.js';

export const DAY_SECONDS = 86_400;
/** How long a check of a subscription is trusted. Each counts against the low quota of administrator operations. */
const TRUSTED_MS = 10_000;

/** An expiration policy with no `ttl` is "never". */
const DURABLE = { expirationPolicy: {} };
/** The soonest expiry there is, which the retention may not exceed. */
const TEMPORARY = {
  expirationPolicy: { ttl: { seconds: DAY_SECONDS } },
  messageRetentionDuration: { seconds: DAY_SECONDS },
};

/** Creates what is missing, and never changes what exists. */
export class Topology {
  readonly #client: Client;
  readonly #provision: boolean;
  readonly #checks = new Map<string, { readonly until: number; readonly done: Promise<unknown> }>();

  constructor(client: Client, provision: boolean) {
    this.#client = client;
    this.#provision = provision;
  }

  /** Creates the topic unless it exists. With `provision: false`, reports it as missing. */
  async createTopic(name: string): Promise<void> {
    if (!this.#provision) throw notProvisioned('gcp-pubsub', `the topic "${name}"`);
    await this.#client.call('createTopic', { name }).catch(allow(Status.ALREADY_EXISTS));
  }

  /**
   * @param ordered As in a `SourceRef`. Ordering cannot be turned on later, so a bare name gets it.
   * @param onMissing Called if the subscription does not exist, before it is created.
   */
  async ensureDurable(
    queue: Queue,
    ordered: boolean | undefined,
    onMissing?: () => void,
  ): Promise<Subscription> {
    let found = await this.find(queue);
    if (!found) onMissing?.();
    if (!found && !this.#provision)
      throw notProvisioned('gcp-pubsub', `the subscription "${queue.subscription}"`);
    found ??= await this.#create(queue, ordered, DURABLE);
    checkAttached(queue, found);
    if (ordered && !found.enableMessageOrdering) {
      throw new BuswayError(
        `gcp-pubsub: the topic is defined as ordered, but the subscription "${queue.subscription}" was created ` +
          'without message ordering, which cannot be changed. Use a new group, or drain this one and call deleteGroup.',
        { code: 'INVALID_TOPIC' },
      );
    }
    return found;
  }

  async ensureTemporary(queue: Queue, ordered: boolean | undefined): Promise<void> {
    if ((await this.#create(queue, ordered, TEMPORARY)).topic === queue.topic) return;
    // The subscription has outlived its topic.
    await this.deleteSubscription(queue);
    await this.#create(queue, ordered, TEMPORARY);
  }

  /** Whether the subscription exists, and its topic still feeds it. */
  async isIntact(queue: Queue): Promise<boolean> {
    const found = await this.find(queue);
    return found !== undefined && isAttached(queue, found);
  }

  /** Call it before publishing to a topic of Busway's own. With no subscription, a message is confirmed and lost. */
  async expectReader(queue: Queue): Promise<void> {
    let check = this.#checks.get(queue.topic);
    if (!check || check.until < performance.now()) {
      check = { until: performance.now() + TRUSTED_MS, done: this.ensureDurable(queue, false) };
      this.#checks.set(queue.topic, check);
      check.done.catch(() => this.distrust(queue));
    }
    await check.done;
  }

  /** Makes the next `expectReader` check again. */
  distrust({ topic }: Queue): void {
    this.#checks.delete(topic);
  }

  find({ subscription }: Queue): Promise<Subscription | undefined> {
    return this.#client.call('getSubscription', { subscription }).catch(allow(Status.NOT_FOUND));
  }

  async deleteSubscription({ subscription }: Queue): Promise<void> {
    await this.#client.call('deleteSubscription', { subscription }).catch(allow(Status.NOT_FOUND));
  }

  /** The topic goes first, so that a publisher gets an error rather than a topic that nobody reads. */
  async deleteWithTopic(queue: Queue): Promise<void> {
    this.distrust(queue);
    await this.#client.call('deleteTopic', { topic: queue.topic }).catch(allow(Status.NOT_FOUND));
    await this.deleteSubscription(queue);
  }

  async #create({ topic, subscription, filter }: Queue, ordered: boolean | undefined, life: Subscription) {
    const create = async () =>
      (await this.#client
        .call('createSubscription', {
          name: subscription,
          topic,
          filter,
          ackDeadlineSeconds: DEFAULT_LEASE_SECONDS,
          enableMessageOrdering: ordered !== false,
          ...life,
        })
        .catch(allow(Status.ALREADY_EXISTS))) ?? this.#client.call('getSubscription', { subscription });
    const created = await create().catch(allow(Status.NOT_FOUND));
    if (created) return created;
    await this.createTopic(topic);
    return create();
  }
}

/** How `sink.dropped` explains that a consumer's subscription has gone. */
export function explainLoss({ subscription }: Queue): string {
  return (
    `The subscription "${subscription}" has expired, or it or its topic was deleted. ` +
    'Its backlog, and what was published until it was created again, is lost.'
  );
}

/** A subscription outlives its topic, and a new topic of that name does not feed it. Pulls just stay empty. */
function isAttached({ topic }: Queue, found: Subscription): boolean {
  // The project may come back as its number or its id.
  return !found.detached && found.topic?.split('/').at(-1) === topic.split('/').at(-1);
}

export function checkAttached(queue: Queue, found: Subscription): void {
  if (isAttached(queue, found)) return;
  const { topic, subscription } = queue;
  throw new BuswayError(
    `gcp-pubsub: the subscription "${subscription}" is not attached to "${topic}", which may have been deleted. ` +
      'Save what it still holds, then delete it, so that it can be created again.',
    { code: 'BROKER_ERROR' },
  );
}
