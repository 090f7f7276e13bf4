import type { Bus, GroupStats, SubscriptionHooks } from '@busway/core';
import { isPattern } from '@busway/core/driver';
import { within } from '@busway/core/internal';
import { type BatchObservableResult, diag, type Meter, type Observable } from '@opentelemetry/api';
import { brokerAttributes, onBroker } from './attributes.js';
import { ATTR } from './conventions.js';

/** An outage must not hold up the other metrics. Prometheus gives a scrape ten seconds by default. */
const PATIENCE_MS = 2_000;

/** One group, as one bus reads it. */
interface Group {
  readonly bus: Bus;
  readonly name: string;
  readonly members: Set<SubscriptionHooks>;
  asking?: Promise<void>;
  /** Not yet reported. One that comes late serves the next collection. */
  answer?: GroupStats;
}

/** Asks the broker about each watched group when metrics are collected. */
export class Backlog {
  readonly #groups = new Set<Group>();
  readonly #backlog: Observable;
  readonly #deadLetters: Observable;

  constructor(meter: Meter) {
    const gauge = (name: string, description: string) =>
      meter.createObservableGauge(name, { description, unit: '{message}' });
    this.#backlog = gauge('busway.group.backlog', 'Messages that the group has not finished.');
    this.#deadLetters = gauge('busway.group.dead_letters', 'Dead letters that the group has now.');
    meter.addBatchObservableCallback((result) => this.#collect(result), [this.#backlog, this.#deadLetters]);
  }

  /** Returns what to call when the subscription has ended. */
  watch(subscription: SubscriptionHooks, name: string, bus: Bus): () => void {
    const known = [...this.#groups].find((each) => each.bus === bus && each.name === name);
    const group: Group = known ?? { bus, name, members: new Set() };
    group.members.add(subscription);
    this.#groups.add(group);
    return () => {
      group.members.delete(subscription);
      if (group.members.size === 0) this.#groups.delete(group);
    };
  }

  async #collect(result: BatchObservableResult): Promise<void> {
    const answers = Array.from(this.#groups, (group) => (group.asking ??= ask(group)));
    await within<unknown>(PATIENCE_MS, Promise.all(answers), () => undefined);
    for (const group of this.#groups) {
      const [member] = group.members;
      if (member && group.answer) this.#report(result, member, group.answer);
      group.answer = undefined;
    }
  }

  #report(result: BatchObservableResult, bus: SubscriptionHooks, stats: GroupStats): void {
    const group = {
      ...brokerAttributes(bus, 'process'),
      [ATTR.MESSAGING_CONSUMER_GROUP_NAME]: onBroker(bus, stats.name),
    };
    if (stats.deadLetters !== undefined) result.observe(this.#deadLetters, stats.deadLetters, group);
    for (const { name, backlog } of stats.sources) {
      const kind = isPattern(name) ? ATTR.MESSAGING_DESTINATION_TEMPLATE : ATTR.MESSAGING_DESTINATION_NAME;
      if (backlog !== undefined)
        result.observe(this.#backlog, backlog, { ...group, [kind]: onBroker(bus, name) });
    }
  }
}

async function ask(group: Group): Promise<void> {
  const sources = new Set([...group.members].flatMap(({ topics }) => topics));
  try {
    group.answer = await group.bus.groupStats(group.name, [...sources]);
  } catch (error) {
    diag.warn(`@busway/otel: the backlog of "${group.name}" is unknown`, error);
  }
  group.asking = undefined;
}
