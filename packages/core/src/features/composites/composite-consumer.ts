import type { FeedTarget } from '../../deliver/consume/live-consumer.js';
import { Intake, type Supply, type Unfinished } from '../../deliver/consume/reconnecting-consumer.js';
import { BuswayError, closedError } from '../../errors.js';
import type { Plan } from '../../settings/subscription-config.js';
import { allEnded } from '../../support/promises.js';
import type { StartPosition } from '../../transport/consumer.js';
import { isReplyAddress } from '../../transport/reply-address.js';
import { startOnNewBroker } from './carry-over.js';
import type { LinkedSide, LinkPair } from './composite-connections.js';
import { joinPositions, positionOn, type StoredPosition } from './positions.js';

/** A date goes by the broker's clock, which may be behind ours. Starting early loses nothing. */
const CLOCK_SKEW_MS = 5_000;

interface Reading {
  readonly side: LinkedSide;
  readonly intake: Intake;
  readonly from: StartPosition;
}

/**
 * Feeds one subscription from both sides. They share its dispatcher, and so its `prefetch`, slots and
 * keys, while each message keeps the feed that it came from, with that side's lease and acknowledgements.
 */
export class IntakePair implements Supply {
  readonly #plan: Plan;
  readonly #pair: LinkPair;
  readonly #target: FeedTarget;
  readonly #subscribedAt = new Date(Date.now() - CLOCK_SKEW_MS);
  #readings: readonly Reading[] = [];
  #stopped = false;

  constructor(plan: Plan, pair: LinkPair, target: FeedTarget) {
    this.#plan = plan;
    this.#pair = pair;
    this.#target = target;
  }

  get busy(): boolean {
    return this.#readings.some(({ intake }) => intake.busy);
  }

  /** A side that is down as a whole is named by the links. */
  get problem(): BuswayError | undefined {
    for (const { side, intake } of this.#readings) {
      const { problem } = intake;
      if (problem && side.link.session)
        return new BuswayError(`On the "${side.role}" side: ${problem.message}`, problem);
    }
    return undefined;
  }

  async open(): Promise<void> {
    const { mode, sides, preferred } = this.#pair;
    await this.#pair.eitherConnected(preferred.settings.connectTimeoutMs);
    const onPreferred = await this.#startOnPreferred();
    if (this.#stopped) throw closedError();
    this.#readings = sides.map((side) => {
      const from = positionOn(mode, side.role, side === preferred ? onPreferred : this.#plan.from);
      const intake = new Intake({ ...this.#plan, from }, side.link, side.settings, this.#target);
      return { side, from, intake };
    });
    const failures = await allEnded(
      this.#readings.map((reading) => reading.intake.openOrKeepTrying(this.#lateStart(reading))),
    );
    if (failures.every(Boolean)) throw failures.at(-1);
  }

  poke(): void {
    for (const { intake } of this.#readings) intake.poke();
  }

  checkpoint(unfinished: Unfinished): string {
    const positions = this.#readings.map(({ side, intake, from }): [string, StoredPosition] => {
      const checkpoint = intake.checkpoint(unfinished);
      return [side.role, checkpoint === undefined ? this.#pinned(from) : { checkpoint }];
    });
    return joinPositions(this.#pair.mode, positions);
  }

  stop(): void {
    this.#stopped = true;
    for (const { intake } of this.#readings) intake.stop();
  }

  async close(): Promise<void> {
    await Promise.all(this.#readings.map(({ intake }) => intake.close()));
  }

  async #startOnPreferred(): Promise<StartPosition> {
    const { mode, preferred, other } = this.#pair;
    const { durable, from } = this.#plan;
    const canReplay = preferred.link.transport.capabilities.replay;
    const carriesOver = mode === 'migration' && durable && from === 'now' && canReplay;
    return carriesOver ? startOnNewBroker(this.#plan, other, preferred) : from;
  }

  /** Where to start on a side that is down now: others may publish there before this bus is back. */
  #lateStart({ side, from }: Reading): StartPosition {
    const { group, durable, sources } = this.#plan;
    const stored = group === undefined ? !sources.some(({ ref }) => isReplyAddress(ref.name)) : durable;
    return stored && side.link.transport.capabilities.replay ? this.#pinned(from) : from;
  }

  #pinned(from: StartPosition): StoredPosition {
    return from === 'now' ? this.#subscribedAt : from;
  }
}
