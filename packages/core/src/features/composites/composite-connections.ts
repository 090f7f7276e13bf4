import type { Health } from '../../api/stats.js';
import type { BrokerConnections } from '../../connection/broker-connections.js';
import type { LiveConnection } from '../../connection/live-connection.js';
import { ReconnectingConnection } from '../../connection/reconnecting-connection.js';
import { type BuswayError, closedError } from '../../errors.js';
import type { Settings } from '../../settings/settings.js';
import { Changes, ignore, within } from '../../support/promises.js';
import { transientError } from '../../transport/explain.js';
import type { Transport } from '../../transport/transport.js';
import { sharedCapabilities } from './capabilities.js';
import { type Composite, type Mode, ROLES } from './composite.js';

/** How long publishes avoid a primary that is connected but keeps failing them. */
const AVOID_MS = 5_000;
const MIN_BEAT_MS = 250;

export interface CompositeSide {
  readonly role: string;
  readonly connection: ReconnectingConnection;
  /** The bus's settings, with a reporter that adds the side's role to each log line. */
  readonly settings: Settings;
}

/**
 * The two connections of a failover or migration. Each reconnects by itself, and this class chooses between
 * them.
 */
export class CompositeConnections implements BrokerConnections {
  readonly transport: BrokerConnections['transport'];
  readonly changes = new Changes();
  readonly mode: Mode;
  /** A failover's primary, or a migration's new broker. */
  readonly preferred: CompositeSide;
  readonly other: CompositeSide;
  /** `other` comes first, because the messages that wait there are usually older. */
  readonly sides: readonly CompositeSide[];
  readonly all: readonly ReconnectingConnection[];
  readonly #connectTimeoutMs: number;
  #avoided: { readonly live: LiveConnection; readonly until: number } | undefined;
  #closed = false;

  constructor(composite: Composite, [first, second]: readonly [Transport, Transport], settings: Settings) {
    const { mode, orderedPerBroker } = composite;
    const side = (role: string, transport: Transport, heartbeatMs = settings.heartbeatMs): CompositeSide => {
      const own = { ...settings, heartbeatMs, reporter: settings.reporter.with({ side: role }) };
      return { role, settings: own, connection: new ReconnectingConnection(transport, own, this.changes) };
    };
    // Silence is noticed within four beats, which leaves a publish half of its timeout for the secondary.
    const primaryBeatMs = Math.min(
      settings.heartbeatMs,
      Math.max(MIN_BEAT_MS, settings.publishTimeoutMs / 8),
    );
    this.mode = mode;
    this.preferred = side(ROLES[mode][0], first, mode === 'failover' ? primaryBeatMs : undefined);
    this.other = side(ROLES[mode][1], second);
    this.sides = [this.other, this.preferred];
    this.all = this.sides.map(({ connection }) => connection);
    this.#connectTimeoutMs = settings.connectTimeoutMs;
    this.transport = {
      name: mode,
      capabilities: sharedCapabilities(first.capabilities, second.capabilities, orderedPerBroker),
      sharesAtMostOnce: first.sharesAtMostOnce && second.sharesAtMostOnce,
    };
  }

  get forPublishing(): LiveConnection | undefined {
    const preferred = this.preferred.connection.forPublishing;
    if (this.mode === 'migration' || (preferred && !this.#avoiding)) return preferred;
    return this.other.connection.forPublishing ?? preferred;
  }

  /** A migration stores dead letters on the new broker, because the old one will be shut down. */
  get forDeadLetters(): LiveConnection | undefined {
    return this.mode === 'migration' ? this.preferred.connection.live : undefined;
  }

  get problem(): BuswayError | undefined {
    if (this.mode === 'migration' || this.#closed) return this.preferred.connection.problem;
    return this.#connected ? undefined : this.#outage();
  }

  /**
   * One reachable side is enough. A wrong login on either side still rejects, since it would otherwise show
   * only in an outage.
   */
  async open(): Promise<void> {
    const deadline = performance.now() + this.#connectTimeoutMs;
    try {
      await Promise.all(this.all.map((connection) => connection.openOrKeepTrying()));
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

  avoid(live: LiveConnection | undefined): void {
    const isPrimary = this.mode === 'failover' && live && live === this.preferred.connection.live;
    this.#avoided = isPrimary ? { live, until: performance.now() + AVOID_MS } : undefined;
  }

  async health(): Promise<Health> {
    const checks = await Promise.all(
      this.sides.map(async ({ role, connection }) => ({ role, ...(await connection.health()) })),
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
    await Promise.all(this.all.map((connection) => connection.close()));
  }

  #outage(): BuswayError {
    const reasons = this.sides.map(({ role, connection }) =>
      sideDown(role, connection.problem?.message ?? ''),
    );
    return transientError(
      `${this.mode}: neither broker can be reached. ${reasons.join(' ')}`,
      'CONNECTION_FAILED',
      this.preferred.connection.problem,
    );
  }

  get #connected(): boolean {
    return this.all.some(({ live }) => live);
  }

  get #avoiding(): boolean {
    const avoided = this.#avoided;
    return avoided !== undefined && !avoided.live.ended && performance.now() < avoided.until;
  }
}

function sideDown(role: string, reason: string): string {
  return `The "${role}" side is down. ${reason}`;
}
