import type { Reporter } from '../settings/reporter.js';
import { finalReason } from '../settings/retry-policy.js';
import type { SubscriptionConfig } from '../settings/subscription-config.js';
import type { Incoming } from '../transport/envelope.js';
import type { Delivery } from './attempt/delivery.js';
import type { LiveConsumer } from './consume/live-consumer.js';

/** The oldest results are forgotten beyond this many, and their messages are then simply handled again. */
const MAX_RESULTS = 4_096;
/** An anonymous message is known only by its content, so an equal one that comes much later is taken for new. */
const ANONYMOUS_MEMORY_MS = 15 * 60_000;
const REMEDY = 'If the handler blocks the thread, make it yield, or move its work to a worker thread.';

/** What a member did with a message that the broker took back before it could be acknowledged. */
export interface LateResult {
  readonly attempts: number;
  /**
   * - `finished`: it needs only the acknowledgement.
   * - `repeat`: it was finished, but has to be handled again.
   * - `unfinished`: its attempts so far have failed.
   * - `running`: its handler has yet to end.
   */
  readonly state: 'finished' | 'repeat' | 'unfinished' | 'running';
  /** Set if the message has no attempt left, so that it fails for good with this error. */
  readonly final?: { readonly error: unknown } | undefined;
}

interface Entry {
  result: LateResult;
  /**
   * The consumer on which the redelivery was acknowledged without running. The entry stays, because the next slow
   * handler can cost that acknowledgement too. On the same consumer, an equal message is a second copy.
   */
  skippedOn?: LiveConsumer;
  readonly wasRepeat: boolean;
  readonly slot: string;
  readonly fingerprint: string;
  readonly forgetAt: number;
}

/**
 * Remembers results that came too late for the broker, so that a redelivery carries on from them. Otherwise a
 * handler that always outlasts its lease would get the same message for ever, each time as its first attempt.
 */
export class LateResults {
  readonly #config: SubscriptionConfig;
  readonly #reporter: Reporter;
  /** In order of age. */
  readonly #entries = new Set<Entry>();
  readonly #bySlot = new Map<string, Set<Entry>>();
  readonly #running = new WeakMap<Delivery, Entry>();

  constructor(config: SubscriptionConfig, reporter: Reporter) {
    this.#config = config;
    this.#reporter = reporter;
  }

  /** Call it for a revoked delivery whose handler is running. After a lapsed lease, a redelivery waits for it. */
  stillRunning(delivery: Delivery): void {
    if (!delivery.consumer.leaseLapsed) return;
    const entry = this.#remember(delivery, { attempts: 0, state: 'running' });
    if (entry) this.#running.set(delivery, entry);
  }

  /** Call it for an acknowledgement that may be late. The broker may still take it, and the result is then never needed. */
  acknowledged(delivery: Delivery): void {
    const hasLapsed = delivery.consumer.leaseLapsed;
    if (!hasLapsed && !delivery.revoked) return;
    // An outage or a rebalance may be a single event, which costs one repeat. A lapsed lease would lapse again.
    // An anonymous message is never skipped, because a new one that merely equals it would be lost.
    const maySkip = (hasLapsed || delivery.isRepeat) && !delivery.incoming.anonymous;
    const { attempts } = delivery;
    this.#remember(
      delivery,
      maySkip ? { attempts, state: 'finished' } : this.#repeat(attempts, delivery.isRepeat),
    );
    if (hasLapsed) this.#warn();
  }

  /** Call it for a revoked delivery that is not finished, with its failure if an attempt has just ended. */
  returned(delivery: Delivery, failure?: { readonly error: unknown }): void {
    const { attempts } = delivery;
    this.#forgetRunning(delivery);
    if (attempts === 0) return;
    const isFinal = failure && finalReason(this.#config.retry, attempts, 'failed', failure.error);
    this.#remember(delivery, { attempts, state: 'unfinished', final: isFinal && failure });
    if (failure && delivery.consumer.leaseLapsed) this.#warn();
  }

  /** Returns the result for a delivery that is about to have its first attempt, if there is one. */
  recall({ incoming, attempts, route, consumer }: Delivery): LateResult | undefined {
    if (this.#entries.size === 0 || attempts > 0) return undefined;
    const inSlot = this.#bySlot.get(slotOf(incoming, route.topic));
    if (!inSlot) return undefined;
    for (const entry of inSlot) if (entry.forgetAt < performance.now()) this.#forget(entry);
    const candidates = [...inSlot].filter(({ skippedOn }) => skippedOn !== consumer);
    if (candidates.length === 0) return undefined;
    const fingerprint = fingerprintOf(incoming);
    const found = candidates.find((entry) => entry.fingerprint === fingerprint);
    if (found?.result.state === 'finished') {
      found.skippedOn = consumer;
      return found.result;
    }
    if (found?.result.state === 'running') return found.result;
    if (found) this.#forget(found);
    // This message will be handled now. If it is an earlier one of its key, skipping the later ones would leave its
    // effect as the key's last.
    for (const later of incoming.key === undefined ? [] : candidates)
      if (later.result.state === 'finished')
        later.result = this.#repeat(later.result.attempts, later.wasRepeat);
    return found?.result;
  }

  /** Repeats count as attempts, but the first is always allowed. */
  #repeat(attempts: number, wasRepeat: boolean): LateResult {
    const { name, retry } = this.#config;
    if (!wasRepeat || attempts < retry.attempts) return { attempts, state: 'repeat' };
    const text = `The handler of "${name}" finished attempt ${attempts} after the broker had taken the message back.`;
    return { attempts, state: 'repeat', final: { error: new Error(`${text} ${REMEDY}`) } };
  }

  #remember(delivery: Delivery, result: LateResult): Entry | undefined {
    if (!this.#config.durable) return undefined;
    this.#forgetRunning(delivery);
    const { incoming, route, isRepeat } = delivery;
    const entry: Entry = {
      result,
      wasRepeat: isRepeat,
      slot: slotOf(incoming, route.topic),
      fingerprint: fingerprintOf(incoming),
      forgetAt: incoming.anonymous ? performance.now() + ANONYMOUS_MEMORY_MS : Number.POSITIVE_INFINITY,
    };
    this.#entries.add(entry);
    this.#bySlot.set(entry.slot, (this.#bySlot.get(entry.slot) ?? new Set<Entry>()).add(entry));
    if (this.#entries.size > MAX_RESULTS) this.#forget(this.#entries.values().next().value as Entry);
    return entry;
  }

  #forgetRunning(delivery: Delivery): void {
    const entry = this.#running.get(delivery);
    if (entry) this.#forget(entry);
  }

  #forget(entry: Entry): void {
    this.#entries.delete(entry);
    const neighbours = this.#bySlot.get(entry.slot);
    if (neighbours?.delete(entry) && neighbours.size === 0) this.#bySlot.delete(entry.slot);
  }

  #warn(): void {
    this.#reporter.warnOnce(
      { subscription: this.#config.name, remedy: REMEDY },
      'handler outlasted its lease; another member may repeat its message',
    );
  }
}

/** Narrows the search without hashing a payload. All messages of a key share a slot. */
function slotOf({ key, id, anonymous }: Incoming, topic: string): string {
  return `${topic} ${key ?? (anonymous ? '' : id)}`;
}

/** An id alone is not enough, since one id may be published twice, and a dead letter may be redriven. */
function fingerprintOf({
  id,
  timestamp,
  anonymous,
  version,
  contentType,
  headers = {},
  body,
}: Incoming): string {
  const { hash } = process.getBuiltinModule('node:crypto');
  const metadata = [anonymous || [id, timestamp], version, contentType, Object.entries(headers).sort()];
  return hash('sha256', body) + hash('sha256', JSON.stringify(metadata));
}
