import type { Bus } from '../api/bus.js';
import type { BusOptions } from '../api/bus-options.js';
import type { Middleware } from '../api/middleware.js';
import { BrokerBus } from '../bus/broker-bus.js';
import {
  aFunction,
  anything,
  aString,
  aTimeout,
  checkOptions,
  orInfinity,
  wholeNumber,
} from '../config/check-options.js';
import { memoryDriver } from '../drivers/memory/driver.js';
import { BuswayError } from '../errors.js';
import type { Clock } from '../settings/clock.js';
import { systemClock } from '../settings/clock.js';
import { settingsFrom } from '../settings/settings.js';
import { resolveSources } from '../settings/sources.js';
import { messageOf } from '../support/thrown.js';
import type { DataOf, Source } from '../topics/topic.js';
import { addInnermost } from './innermost.js';
import { Recording } from './recording.js';

/** One publish that a test bus has recorded. */
export interface Published<Data = unknown> {
  readonly id: string;
  readonly topic: string;
  readonly data: Data;
  readonly key: string | undefined;
  readonly headers: Readonly<Record<string, string>>;
}

/** One attempt that a test bus has recorded. */
export interface Handled<Data = unknown> extends Published<Data> {
  /** The name of the subscription, which by default is its group. */
  readonly subscription: string;
  readonly attempt: number;
}

/** The options of `waitForPublished` and `waitForHandled`. */
export interface Waiting<Item> {
  /** Waits for an entry for which this returns `true`. */
  where?: (item: Item) => boolean;
  /** How long to wait before rejecting with `TIMEOUT`. Default: 1,000. */
  timeoutMs?: number;
}

/** The options of `failPublish` and `failHandler`. */
export interface Failing {
  /** How many times to fail. It may be `Infinity`. Default: 1. */
  times?: number;
  /** What to throw, in place of the default error. */
  error?: unknown;
}

/** A bus with records and injected failures, from `createTestBus`. */
export interface TestBus extends Bus {
  /** Every confirmed publish, as it was after all middleware. */
  readonly published: readonly Published[];
  /** Every attempt whose handler returned. */
  readonly handled: readonly Handled[];
  /** Every attempt whose handler threw, with the error. */
  readonly failed: readonly (Handled & { readonly error: unknown })[];

  /** Resolves to the first matching publish, even one that happened before this call. */
  waitForPublished<S extends Source>(
    source: S,
    options?: Waiting<Published<DataOf<S>>>,
  ): Promise<Published<DataOf<S>>>;
  /** Resolves to the first matching attempt whose handler returned, even one that happened before this call. */
  waitForHandled<S extends Source>(
    source: S,
    options?: Waiting<Handled<DataOf<S>>>,
  ): Promise<Handled<DataOf<S>>>;

  /** Makes the next publishes to `source` reject, by default with `CONNECTION_FAILED`. */
  failPublish(source: Source, options?: Failing): void;
  /**
   * Makes the next attempts on `source` throw without running the handler. `subscription` limits this to the
   * one with that name.
   */
  failHandler(source: Source, options?: Failing & { subscription?: string }): void;
  /** Clears the records, and cancels the failures that have not happened yet. */
  reset(): void;
}

interface Fault {
  readonly hits: (topic: string, subscription?: string) => boolean;
  readonly error: unknown;
  left: number;
}

const NO_BACKOFF: Clock = { ...systemClock, retryWaitMs: () => 0 };

const FAILING_RULES = {
  times: orInfinity(wholeNumber(1)),
  error: anything,
};

/**
 * Creates a bus for an application's tests. It has a private memory broker, records what is published and
 * handled, and retries without waiting.
 *
 * @example
 * ```ts
 * import { createTestBus } from '@busway/core/testing';
 *
 * const test = await createTestBus();
 * await test.subscribe('orders.placed', () => {}, { group: 'billing' });
 * test.failHandler('orders.placed');
 * await test.publish('orders.placed', { id: 'A-1' });
 * const { attempt } = await test.waitForHandled('orders.placed'); // 2
 * ```
 */
export async function createTestBus(options: BusOptions = {}): Promise<TestBus> {
  const transport = memoryDriver.create('memory://?retain=10000');
  const settings = settingsFrom(options, transport, NO_BACKOFF);
  const published = new Recording<Published>();
  const handled = new Recording<Handled>();
  const failed = new Recording<Handled & { error: unknown }>();
  const faults = { publish: [] as Fault[], handle: [] as Fault[] };

  function select(source: Source) {
    const sources = resolveSources(transport, settings.namespace, source, undefined);
    const matches = ({ topic }: { topic: string }) => sources.some((each) => each.matches(topic));
    return { matches, names: sources.map(({ name }) => `"${name}"`).join(' or ') };
  }

  function wait<Item extends Published>(
    recording: Recording<Item>,
    verb: string,
    source: Source,
    waiting: Waiting<never> = {},
  ) {
    checkOptions('waitFor…()', waiting, { where: aFunction, timeoutMs: aTimeout });
    const { where = () => true, timeoutMs = 1_000 } = waiting;
    const { matches, names } = select(source);
    function complain(): string {
      const failure = verb === 'handled' ? failed.items.findLast(matches) : undefined;
      const hint = failure
        ? `\nAttempt ${failure.attempt} in "${failure.subscription}" failed: ${messageOf(failure.error)}`
        : '';
      return `No matching message on ${names} was ${verb} within ${timeoutMs} ms. ${recording.describe(matches)}${hint}`;
    }
    return recording.find(
      (item) => matches(item) && where(item as never),
      timeoutMs,
      complain,
    ) as Promise<never>;
  }

  function inject(
    list: Fault[],
    source: Source,
    failing: Failing & { subscription?: string },
    usual: Error,
  ): void {
    const { matches } = select(source);
    const { times = 1, error = usual, subscription } = failing;
    list.push({
      hits: (topic, name) => matches({ topic }) && (subscription ?? name) === name,
      error,
      left: times,
    });
  }

  const publishRecorder: Middleware = {
    async publish({ id, topic, data, key, headers }, next) {
      strike(faults.publish, topic);
      await next();
      published.add({ id, topic, data, key, headers });
    },
  };
  const attemptRecorder: Middleware = {
    async handle({ id, topic, data, key, headers, attempt }, next, { name }) {
      const entry = { id, topic, data, key, headers, attempt, subscription: name };
      try {
        strike(faults.handle, topic, name);
        await next();
      } catch (error) {
        failed.add({ ...entry, error });
        throw error;
      }
      handled.add(entry);
    },
  };

  const bus = await BrokerBus.open(transport, { ...settings, use: [...settings.use, publishRecorder] });
  addInnermost(bus, attemptRecorder);
  return Object.assign<Bus, Omit<TestBus, keyof Bus>>(bus, {
    published: published.items,
    handled: handled.items,
    failed: failed.items,
    waitForPublished: async (source, waiting) => wait(published, 'published', source, waiting),
    waitForHandled: async (source, waiting) => wait(handled, 'handled', source, waiting),
    failPublish(source, failing = {}) {
      checkOptions('failPublish()', failing, FAILING_RULES);
      inject(
        faults.publish,
        source,
        failing,
        new BuswayError('The test made this publish fail.', { code: 'CONNECTION_FAILED' }),
      );
    },
    failHandler(source, failing = {}) {
      checkOptions('failHandler()', failing, { ...FAILING_RULES, subscription: aString });
      inject(faults.handle, source, failing, new Error('The test made this attempt fail.'));
    },
    reset() {
      for (const list of [published.items, handled.items, failed.items, faults.publish, faults.handle])
        list.length = 0;
    },
  });
}

function strike(faults: readonly Fault[], topic: string, subscription?: string): void {
  const fault = faults.find(({ left, hits }) => left > 0 && hits(topic, subscription));
  if (!fault) return;
  fault.left--;
  throw fault.error;
}
