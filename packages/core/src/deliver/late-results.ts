import { finalReason } from '../settings/retry-policy.js';
import type { SubscriptionConfig } from '../settings/subscription-config.js';
import type { Incoming } from '../transport/envelope.js';
import { REDRIVE_HEADER } from '../transport/letter.js';
import type { Delivery } from './attempt/delivery.js';

/** The oldest results are forgotten beyond this many, and their messages are then simply handled again. */
const MAX_RESULTS = 4_096;
/** An anonymous message is known only by its content, so an equal one that comes much later is taken for new. */
const ANONYMOUS_MEMORY_MS = 15 * 60_000;

/** What a member did with a message that the broker took back before it could be acknowledged. */
export interface LateResult {
  readonly attempts: number;
  /**
   * - `finished`: it needs only the acknowledgement.
   * - `repeat`: it was finished, but has to be handled again.
   * - `failed`: its last attempt threw `error`.
   * - `waiting`: it was waiting for a retry.
   */
  readonly state: 'finished' | 'repeat' | 'failed' | 'waiting';
  readonly error?: unknown;
}

interface Entry {
  result: LateResult;
  readonly slot: string;
  readonly fingerprint: string;
  readonly forgetAt: number;
}

/**
 * Remembers results that came too late for the broker, so that a redelivery carries on from them. Otherwise a
 * handler that always outlasts its lease would get the same message for ever, each time as its first attempt.
 */
export class LateResults {
  /** In order of age. */
  readonly #entries = new Set<Entry>();
  readonly #bySlot = new Map<string, Set<Entry>>();

  get isEmpty(): boolean {
    return this.#entries.size === 0;
  }

  remember({ incoming, route, attempts }: Delivery, state: LateResult['state'], error?: unknown): void {
    // Skipping a message that merely equals an anonymous one would lose it.
    const result = { attempts, error, state: state === 'finished' && incoming.anonymous ? 'repeat' : state };
    const entry: Entry = {
      result,
      slot: slotOf(incoming, route.topic),
      fingerprint: fingerprintOf(incoming),
      forgetAt: incoming.anonymous ? performance.now() + ANONYMOUS_MEMORY_MS : Number.POSITIVE_INFINITY,
    };
    this.#entries.add(entry);
    this.#bySlot.set(entry.slot, (this.#bySlot.get(entry.slot) ?? new Set<Entry>()).add(entry));
    if (this.#entries.size > MAX_RESULTS) this.#forget(this.#entries.values().next().value as Entry);
  }

  /** Returns and forgets the result for a delivery that is about to have its first attempt, if there is one. */
  recall({ incoming, route }: Delivery): LateResult | undefined {
    const candidates = this.#bySlot.get(slotOf(incoming, route.topic));
    if (!candidates) return undefined;
    const fingerprint = fingerprintOf(incoming);
    let found: LateResult | undefined;
    for (const entry of candidates) {
      const isOutdated = entry.forgetAt < performance.now();
      const matches = !found && !isOutdated && entry.fingerprint === fingerprint;
      if (matches) found = entry.result;
      if (matches || isOutdated) this.#forget(entry);
    }
    // This message will be handled now. If it is an earlier one of its key, skipping the later ones would leave its
    // effect as the key's last.
    if (found?.state !== 'finished' && incoming.key !== undefined) {
      for (const entry of candidates)
        if (entry.result.state === 'finished') entry.result = { ...entry.result, state: 'repeat' };
    }
    return found;
  }

  #forget(entry: Entry): void {
    this.#entries.delete(entry);
    const neighbours = this.#bySlot.get(entry.slot);
    if (neighbours?.delete(entry) && neighbours.size === 0) this.#bySlot.delete(entry.slot);
  }
}

/** The error with which the message has failed for good, or `undefined` if it is finished or may be tried again. */
export function finalFailureOf(
  { state, attempts, error }: LateResult,
  { retry, name }: SubscriptionConfig,
): { readonly error: unknown } | undefined {
  if (state === 'failed') return finalReason(retry, attempts, 'failed', error) && { error };
  // One repeat is always allowed, since an outage causes that too.
  if (state !== 'repeat' || attempts < Math.max(2, retry.attempts)) return undefined;
  const message =
    `The handler of "${name}" finished this message ${attempts} times, and each time the broker had already taken ` +
    'it back. If the handler blocks the thread, make it yield, or move its work to a worker thread.';
  return { error: new Error(message) };
}

/** Narrows the search without hashing a payload. All messages of a key share a slot. */
function slotOf({ key, id, anonymous }: Incoming, topic: string): string {
  return `${topic} ${key ?? (anonymous ? '' : id)}`;
}

/** An id alone is not enough, since one id may be published twice, and a dead letter may be redriven. */
function fingerprintOf({ id, timestamp, anonymous, headers, body }: Incoming): string {
  const hash = process.getBuiltinModule('node:crypto').hash('sha256', body);
  return anonymous ? hash : `${hash} ${timestamp} ${headers?.[REDRIVE_HEADER]} ${id}`;
}
