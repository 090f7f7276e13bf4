import type { Subscription, SubscriptionStats } from '@busway/core';
import type { Attributes, Meter, Observable } from '@opentelemetry/api';

const TOTALS = {
  retried: ['retried', 'Failed attempts that were given another.'],
  deadLettered: ['dead_lettered', 'Messages that were stored as dead letters.'],
  failed: ['failed', 'Messages that were given up where there are no dead letters.'],
  expired: ['expired', 'Messages that expired before they were handled.'],
  dropped: ['dropped', 'Messages that were lost to a full buffer or to retention.'],
} as const;

const LEVELS = {
  pending: ['pending', 'Messages that are held and not running.'],
  running: ['running', 'Messages that are being handled.'],
} as const;

type Count = keyof typeof TOTALS | keyof typeof LEVELS;

/** All subscriptions that have the same attributes. */
interface Series {
  readonly attributes: Attributes;
  readonly open: Set<Subscription>;
  /** What the closed ones left, as a total must not fall. */
  readonly past: Partial<SubscriptionStats>;
}

/** Reads subscriptions' own counts when metrics are collected, at no cost to a message. */
export class Counts {
  readonly #series = new Map<string, Series>();

  constructor(meter: Meter) {
    const instruments = new Map<Count, Observable>();
    for (const [count, [name, description]] of Object.entries({ ...TOTALS, ...LEVELS })) {
      const create = count in TOTALS ? 'createObservableCounter' : 'createObservableUpDownCounter';
      instruments.set(
        count as Count,
        meter[create](`busway.messages.${name}`, { description, unit: '{message}' }),
      );
    }
    meter.addBatchObservableCallback(
      (result) => {
        for (const { attributes, open, past } of this.#series.values()) {
          const stats = Array.from(open, (subscription) => subscription.stats());
          for (const [count, instrument] of instruments)
            result.observe(
              instrument,
              stats.reduce((sum, each) => sum + each[count], past[count] ?? 0),
              attributes,
            );
        }
      },
      [...instruments.values()],
    );
  }

  /** Returns what to call when the subscription has ended. */
  watch(subscription: Subscription, attributes: Attributes): () => void {
    const key = JSON.stringify(attributes);
    const series: Series = this.#series.get(key) ?? { attributes, open: new Set(), past: {} };
    this.#series.set(key, series);
    series.open.add(subscription);
    return () => {
      const stats = subscription.stats();
      for (const count of Object.keys(TOTALS) as Count[])
        series.past[count] = (series.past[count] ?? 0) + stats[count];
      series.open.delete(subscription);
    };
  }
}
