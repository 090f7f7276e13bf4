import type { Health } from '../../api/bus.js';
import type { Uplink } from '../../connection/broker-connections.js';
import type { Session } from '../../connection/live-connection.js';
import { Link } from '../../connection/reconnecting-connection.js';
import { type BuswayError, closedError } from '../../errors.js';
import type { Settings } from '../../settings/settings.js';
import { Changes, ignore, within } from '../../support/promises.js';
import { transientError } from '../../transport/explain.js';
import type { Transport } from '../../transport/transport.js';
import { sharedCapabilities } from './capabilities.js';
import { type Composite, type Mode, ROLES } from './composite.js';

/** How long a primary that is connected, but fails publishes, is left alone. */
const AVOID_MS = 5_000;
const MIN_BEAT_MS = 250;

export interface LinkedSide {
  readonly role: string;
  readonly link: Link;
  /** The bus's, with a reporter that names the side. */
  readonly settings: Settings;
}

/** A composite's two links. Each reconnects by itself; this only chooses between them. */
export class LinkPair implements Uplink {
  readonly transport: Uplink['transport'];
  readonly changes = new Changes();
  readonly mode: Mode;
  /** The primary, or the new broker. */
  readonly preferred: LinkedSide;
  readonly other: LinkedSide;
  /** `other` comes first, since what waits there is as a rule older. */
  readonly sides: readonly LinkedSide[];
  readonly links: readonly Link[];
  readonly #connectTimeoutMs: number;
  #avoided: { readonly session: Session; readonly until: number } | undefined;
  #closed = false;

  constructor(composite: Composite, [first, second]: readonly [Transport, Transport], settings: Settings) {
    const { mode, orderedPerBroker } = composite;
    const side = (role: string, transport: Transport, beatMs?: number): LinkedSide => {
      const own = { ...settings, reporter: settings.reporter.with({ side: role }) };
      return { role, settings: own, link: new Link(transport, own, { changes: this.changes, beatMs }) };
    };
    // Silence is noticed within four beats, which leaves a publish half its time for the secondary.
    const primaryBeatMs = Math.max(MIN_BEAT_MS, settings.publishTimeoutMs / 8);
    this.mode = mode;
    this.preferred = side(ROLES[mode][0], first, mode === 'failover' ? primaryBeatMs : undefined);
    this.other = side(ROLES[mode][1], second);
    this.sides = [this.other, this.preferred];
    this.links = this.sides.map(({ link }) => link);
    this.#connectTimeoutMs = settings.connectTimeoutMs;
    this.transport = {
      name: mode,
      capabilities: sharedCapabilities(first.capabilities, second.capabilities, orderedPerBroker),
      sharesAtMostOnce: first.sharesAtMostOnce && second.sharesAtMostOnce,
    };
  }

  get sessionForPublishing(): Session | undefined {
    const preferred = this.preferred.link.sessionForPublishing;
    if (this.mode === 'migration' || (preferred && !this.#avoiding)) return preferred;
    return this.other.link.sessionForPublishing ?? preferred;
  }

  /** Letters on the old broker would be left behind with it. */
  get sessionForLetters(): Session | undefined {
    return this.mode === 'migration' ? this.preferred.link.session : undefined;
  }

  get problem(): BuswayError | undefined {
    if (this.mode === 'migration' || this.#closed) return this.preferred.link.problem;
    return this.#connected ? undefined : this.#outage();
  }

  /** One side is enough, but a wrong login on either fails it: that would otherwise show only in an outage. */
  async open(): Promise<void> {
    const deadline = performance.now() + this.#connectTimeoutMs;
    try {
      await Promise.all(this.links.map((link) => link.openOrKeepTrying()));
      await this.eitherConnected(deadline - performance.now());
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  async eitherConnected(timeoutMs: number): Promise<void> {
    const decided = this.changes.until(() => this.#connected || this.#closed);
    await within(Math.max(0, timeoutMs), decided, ignore);
    if (!this.#connected) throw this.#closed ? closedError() : this.#outage();
  }

  avoid(session: Session | undefined): void {
    const isPrimary = this.mode === 'failover' && session && session === this.preferred.link.session;
    this.#avoided = isPrimary ? { session, until: performance.now() + AVOID_MS } : undefined;
  }

  async health(): Promise<Health> {
    const checks = await Promise.all(
      this.sides.map(async ({ role, link }) => ({ role, ...(await link.health()) })),
    );
    const reasons = checks.flatMap(({ role, reason }) => (reason ? sideDown(role, reason) : []));
    if (this.#avoiding) reasons.push('The "primary" side is failing publishes.');
    const latencies = checks.flatMap(({ latencyMs }) => latencyMs ?? []);
    const reason = reasons.join(' ');
    if (latencies.length === 0) return { status: 'unhealthy', reason };
    const latencyMs = Math.max(...latencies);
    return reason ? { status: 'degraded', latencyMs, reason } : { status: 'healthy', latencyMs };
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all(this.links.map((link) => link.close()));
  }

  #outage(): BuswayError {
    const reasons = this.sides.map(({ role, link }) => sideDown(role, link.problem?.message ?? ''));
    return transientError(
      `${this.mode}: neither broker can be reached. ${reasons.join(' ')}`,
      'CONNECTION_FAILED',
      this.preferred.link.problem,
    );
  }

  get #connected(): boolean {
    return this.links.some(({ session }) => session);
  }

  get #avoiding(): boolean {
    const avoided = this.#avoided;
    return avoided !== undefined && !avoided.session.ended && performance.now() < avoided.until;
  }
}

function sideDown(role: string, reason: string): string {
  return `The "${role}" side is down. ${reason}`;
}
