import type { Entry } from './ledger.js';
import { ORDERED } from './workload.js';

export interface Verdict {
  readonly confirmed: number;
  /** Rejected, so that they may or may not arrive. */
  readonly failed: number;
  /** Distinct messages. */
  readonly handled: number;
  /** Confirmed and never handled. */
  readonly lost: readonly string[];
  /** Handlings beyond a message's first. */
  readonly duplicated: number;
  /** Confirmed, and first handled after a later message of their key on the ordered topic. */
  readonly outOfOrder: readonly string[];
}

/** Reads a ledger as it grows. */
export class Checker {
  /** Who last handled a message of the ordered topic. */
  activeMember = 0;
  readonly #confirmed = new Set<string>();
  readonly #handled = new Set<string>();
  /** When each message was sent that is confirmed and not handled. */
  readonly #waiting = new Map<string, number>();
  /** For each topic and key, when its newest confirmed message was sent. */
  readonly #newestSent = new Map<string, number>();
  readonly #highestHandled = new Map<string, number>();
  readonly #overtaken: string[] = [];
  #failed = 0;
  #duplicated = 0;

  note(entry: Entry): void {
    const lane = `${entry.topic} ${entry.key}`;
    const name = `${lane} #${entry.number}`;
    if (entry.kind === 'failed') this.#failed++;
    else if (entry.kind === 'confirmed') {
      this.#confirmed.add(name);
      this.#newestSent.set(lane, Math.max(entry.sentAt, this.#newestSent.get(lane) ?? 0));
      if (!this.#handled.has(name)) this.#waiting.set(name, entry.sentAt);
    } else if (this.#handled.has(name)) this.#duplicated++;
    else if (entry.kind === 'handled') {
      this.#handled.add(name);
      this.#waiting.delete(name);
      if (entry.topic !== ORDERED.name) return;
      this.activeMember = entry.member;
      if (entry.number < (this.#highestHandled.get(lane) ?? 0)) this.#overtaken.push(name);
      else this.#highestHandled.set(lane, entry.number);
    }
  }

  get confirmed(): number {
    return this.#confirmed.size;
  }

  get handled(): number {
    return this.#handled.size;
  }

  get waiting(): number {
    return this.#waiting.size;
  }

  /** Whether each key has had a publish confirmed that was sent since, and all up to those is handled. */
  hasRecoveredSince(time: number, marginMs: number): boolean {
    const newest = [...this.#newestSent.values()];
    return (
      newest.length > 0 &&
      newest.every((sentAt) => sentAt >= time) &&
      [...this.#waiting.values()].every((sentAt) => sentAt > time + marginMs)
    );
  }

  get verdict(): Verdict {
    return {
      confirmed: this.#confirmed.size,
      failed: this.#failed,
      handled: this.#handled.size,
      lost: [...this.#waiting.keys()],
      duplicated: this.#duplicated,
      outOfOrder: this.#overtaken.filter((name) => this.#confirmed.has(name)),
    };
  }
}
