import type { DeliveryTarget } from '../../deliver/consume/live-consumer.js';
import type { MessageSource, Unfinished } from '../../deliver/consume/message-source.js';
import { ReconnectingConsumer } from '../../deliver/consume/reconnecting-consumer.js';
import { BuswayError, closedError } from '../../errors.js';
import type { SubscriptionConfig } from '../../settings/subscription-config.js';
import { allEnded } from '../../support/promises.js';
import type { StartPosition } from '../../transport/consumer.js';
import { startOnNewBroker } from './carry-over.js';
import type { CompositeConnections, CompositeSide } from './composite-connections.js';
import { joinPositions, positionOn, type StoredPosition } from './positions.js';

/** A start date is compared with the broker's clock, which may be behind ours. Starting early loses nothing. */
const CLOCK_SKEW_MS = 5_000;

interface Reading {
  readonly side: CompositeSide;
  readonly consumer: ReconnectingConsumer;
  readonly from: StartPosition;
}

/**
 * Consumes for one subscription from both brokers. They share its dispatcher, and so its `prefetch`, slots
 * and keys. Each message is acknowledged to the broker that delivered it.
 */
export class CompositeConsumer implements MessageSource {
  readonly #config: SubscriptionConfig;
  readonly #connections: CompositeConnections;
  readonly #target: DeliveryTarget;
  readonly #subscribedAt = new Date(Date.now() - CLOCK_SKEW_MS);
  #readings: readonly Reading[] = [];
  #stopped = false;

  constructor(config: SubscriptionConfig, connections: CompositeConnections, target: DeliveryTarget) {
    this.#config = config;
    this.#connections = connections;
    this.#target = target;
  }

  get busy(): boolean {
    return this.#readings.some(({ consumer }) => consumer.busy);
  }

  /**
   * Reports only a consumer that is down on a connected side. The connections' own `health` reports a side
   * that is down.
   */
  get problem(): BuswayError | undefined {
    for (const { side, consumer } of this.#readings) {
      const { problem } = consumer;
      if (problem && side.connection.live)
        return new BuswayError(`On the "${side.role}" side: ${problem.message}`, problem);
    }
    return undefined;
  }

  get obstacle(): string | undefined {
    const blocked = this.#readings.find(({ consumer }) => consumer.obstacle);
    return blocked && `On the "${blocked.side.role}" side: ${blocked.consumer.obstacle}`;
  }

  async open(): Promise<void> {
    const { mode, sides, preferred } = this.#connections;
    await this.#connections.eitherConnected(preferred.settings.connectTimeoutMs);
    const onPreferred = await this.#startOnPreferred();
    if (this.#stopped) throw closedError();
    this.#readings = sides.map((side) => {
      const from = positionOn(mode, side.role, side === preferred ? onPreferred : this.#config.from);
      const consumer = new ReconnectingConsumer(
        { ...this.#config, from },
        side.connection,
        side.settings,
        this.#target,
      );
      return { side, from, consumer };
    });
    const failures = await allEnded(
      this.#readings.map((reading) => reading.consumer.openOrKeepTrying(this.#lateStart(reading))),
    );
    if (failures.every(Boolean)) throw failures.at(-1);
  }

  poke(): void {
    for (const { consumer } of this.#readings) consumer.poke();
  }

  checkpoint(unfinished: Unfinished): string {
    const positions = this.#readings.map(({ side, consumer, from }): [string, StoredPosition] => {
      const checkpoint = consumer.checkpoint(unfinished);
      return [side.role, checkpoint === undefined ? this.#pinned(from) : { checkpoint }];
    });
    return joinPositions(this.#connections.mode, positions);
  }

  stop(): void {
    this.#stopped = true;
    for (const { consumer } of this.#readings) consumer.stop();
  }

  async close(): Promise<void> {
    await Promise.all(this.#readings.map(({ consumer }) => consumer.close()));
  }

  async #startOnPreferred(): Promise<StartPosition> {
    const { mode, preferred, other } = this.#connections;
    const { durable, from } = this.#config;
    const canReplay = preferred.connection.transport.capabilities.replay;
    const carriesOver = mode === 'migration' && durable && from === 'now' && canReplay;
    return carriesOver ? startOnNewBroker(this.#config, other, preferred) : from;
  }

  /**
   * Where to start on a side that is down now. Others may publish there before this bus connects, so `now`
   * becomes the time of subscribing.
   */
  #lateStart({ side, from }: Reading): StartPosition {
    const { group, durable, sources } = this.#config;
    const stored = group === undefined ? !sources.some(({ ref }) => ref.reply) : durable;
    return stored && side.connection.transport.capabilities.replay ? this.#pinned(from) : from;
  }

  #pinned(from: StartPosition): StoredPosition {
    return from === 'now' ? this.#subscribedAt : from;
  }
}
