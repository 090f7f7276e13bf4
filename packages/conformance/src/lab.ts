import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type Bus,
  type BusOptions,
  BuswayError,
  type Capabilities,
  type DeadLetter,
  defineTopic,
  type Message,
  type Source,
  type SubscribeOptions,
  type Subscription,
  type Topic,
  type TopicOptions,
} from '@busway/core';
import { expect } from 'vitest';
import type { Target } from './target.js';

export const GROUP = 'workers';
export const QUICK_RETRY = { delayMs: 5, jitter: 0 };
const SHORTEST_POLL_MS = 10;
const LONGEST_POLL_MS = 200;

type Connect = (url: string, options: BusOptions) => Promise<Bus>;

export interface Recorder {
  readonly subscription: Subscription;
  /** One entry for each call of the handler. */
  readonly messages: Message[];
  readonly data: unknown[];
  /** Waits for that many calls, and resolves to their data. */
  received(count: number, timeoutMs?: number): Promise<unknown[]>;
}

/** What one test works with: a namespace of its own, and buses that are closed after it. */
export class Lab {
  readonly namespace = `t${randomBytes(5).toString('hex')}`;
  /** What `onError` and the logger were given, on any of the buses. */
  readonly errors: Error[] = [];
  readonly logs: { level: string; fields: object; text: string }[] = [];
  readonly target: Target;
  readonly capabilities: Capabilities;
  readonly patienceMs: number;
  readonly #connect: Connect;
  readonly #cleanUps: (() => unknown)[] = [];

  constructor(target: Target, capabilities: Capabilities, connect: Connect) {
    this.target = target;
    this.capabilities = capabilities;
    this.patienceMs = target.patienceMs ?? 20_000;
    this.#connect = connect;
  }

  /** A group where the driver has groups, else a broadcast: for rules that hold for both. */
  get anyGroup(): { group?: string } {
    return this.capabilities.groups === 'none' ? {} : { group: GROUP };
  }

  /** Bus options for a rule that waits for a lease to expire. Every member of the group must get them. */
  get shortLease(): Pick<BusOptions, 'leaseMs'> {
    return { leaseMs: this.target.shortened?.leaseMs };
  }

  /** A time after which a lease has surely expired, for a bus with the options of `shortLease`. */
  get outlastsLeaseMs(): number {
    const { leaseMs } = this.shortLease;
    // A broker may round a short lease up, or look for expired leases only now and then.
    return leaseMs ? leaseMs * 2.5 : (this.target.leaseMs ?? 30_000) * 1.3;
  }

  /** The fields of each warning with this text. */
  warnings(text: string): object[] {
    return this.logs.flatMap((line) => (line.level === 'warn' && line.text === text ? [line.fields] : []));
  }

  async bus(options: BusOptions = {}, url = this.target.url): Promise<Bus> {
    const log = (level: string) => (fields: object, text: string) =>
      void this.logs.push({ level, fields, text });
    const bus = await this.#connect(url, {
      namespace: this.namespace,
      publishTimeoutMs: Math.max(30_000, 1.5 * this.patienceMs),
      logger: { debug: nothing, info: log('info'), warn: log('warn'), error: log('error') },
      onError: (error) => void this.errors.push(error),
      ...options,
    });
    this.afterwards(() => bus.close({ timeoutMs: 5_000 }));
    return bus;
  }

  /** A topic whose equal keys arrive in the order published, as far as the driver has a way to ask for that. */
  orderedTopic<Data>(name: string, options: TopicOptions<Data> = {}): Topic<Data> {
    return defineTopic<Data>(name, { ordered: this.capabilities.ordered, ...options });
  }

  async record(
    bus: Bus,
    source: Source,
    options: SubscribeOptions = {},
    handler: (message: Message) => unknown = nothing,
  ): Promise<Recorder> {
    const messages: Message[] = [];
    const data: unknown[] = [];
    const note = (message: Message) => {
      messages.push(message);
      data.push(message.data);
      return handler(message);
    };
    const subscription = await bus.subscribe(source, note, options);
    const received = async (count: number, timeoutMs?: number) => {
      await this.until(
        () => data.length >= count,
        () => `${count} messages, but got ${data.length}`,
        timeoutMs,
      );
      return data;
    };
    return { subscription, messages, data, received };
  }

  /** Creates the group on the broker, and leaves it with no member. */
  async createGroup(bus: Bus, source: Source, group = GROUP): Promise<void> {
    await (await bus.subscribe(source, nothing, { group })).close();
  }

  /** Shows that the group has nothing left: a new member gets only what is published now. */
  async expectDrained(topic: Topic<unknown> | string, options?: BusOptions): Promise<void> {
    const bus = await this.bus(options);
    const { received, subscription } = await this.record(bus, topic, { group: GROUP });
    await bus.publish(topic, 'marker', { key: 'marker' });
    const data = await received(1);
    await bus.idle();
    await subscription.close();
    expect(data).toEqual(['marker']);
  }

  /** Waits until the group has that many dead letters. */
  async letters(bus: Bus, count: number, group = GROUP): Promise<DeadLetter[]> {
    let letters: DeadLetter[] = [];
    const enough = async () => {
      letters = await bus.deadLetters(group).list({ limit: count + 100 });
      return letters.length >= count;
    };
    await this.until(enough, () => `${count} dead letters, but found ${letters.length}`);
    return letters;
  }

  /** Polls the condition. `what` completes the error's sentence "Waited … ms for". */
  async until(
    condition: () => unknown,
    what: string | (() => string),
    timeoutMs = this.patienceMs,
    longestPollMs = LONGEST_POLL_MS,
  ): Promise<void> {
    const startedAt = performance.now();
    while (!(await condition())) {
      const waitedMs = performance.now() - startedAt;
      if (waitedMs > timeoutMs) {
        const errors = this.errors.slice(-3).map(({ message }) => `\n  onError: ${message}`);
        throw new Error(
          `Waited ${timeoutMs} ms for ${typeof what === 'string' ? what : what()}.${errors.join('')}`,
        );
      }
      // Many conditions query the broker, so a long wait asks less often. The last look is at the deadline.
      const pollMs = Math.min(Math.max(SHORTEST_POLL_MS, waitedMs / 10), longestPollMs);
      await sleep(Math.min(pollMs, timeoutMs - waitedMs));
    }
  }

  /** A promise for handlers to wait on. It resolves on `open`, or when the test ends. */
  gate(): { readonly opened: Promise<void>; open(): void } {
    let open = nothing;
    const opened = new Promise<void>((resolve) => {
      open = resolve;
    });
    this.afterwards(open);
    return { opened, open };
  }

  scaled(count: number): number {
    return Math.ceil(count * (this.target.loadScale ?? 1));
  }

  afterwards(cleanUp: () => unknown): void {
    this.#cleanUps.push(cleanUp);
  }

  async close(): Promise<void> {
    await Promise.all(this.#cleanUps.map((cleanUp) => cleanUp()));
  }
}

export function nothing(): void {}

export function fail(): never {
  throw new Error('the handler failed');
}

export function range(count: number, first = 0): number[] {
  return Array.from({ length: count }, (_, index) => first + index);
}

const collator = new Intl.Collator('en', { numeric: true });

/** For comparing what may arrive in any order. */
export function sorted<T>(values: Iterable<T>): T[] {
  return [...values].sort((a, b) =>
    typeof a === 'number' && typeof b === 'number'
      ? a - b
      : collator.compare(JSON.stringify(a), JSON.stringify(b)),
  );
}

export async function publishAll(
  bus: Bus,
  topic: Topic<unknown, never> | string,
  items: readonly unknown[],
): Promise<void> {
  await Promise.all(items.map((item) => bus.publish(topic, item as never)));
}

/** The `BuswayError` with which the call must reject. */
export async function failure(call: Promise<unknown>): Promise<BuswayError> {
  const [outcome] = await Promise.allSettled([call]);
  expect(outcome.status, 'the call should have been refused').toBe('rejected');
  const { reason } = outcome as PromiseRejectedResult;
  expect(reason).toBeInstanceOf(BuswayError);
  return reason;
}

export async function elapsedMs(work: () => Promise<unknown>): Promise<number> {
  const startedAt = performance.now();
  await work();
  return performance.now() - startedAt;
}
