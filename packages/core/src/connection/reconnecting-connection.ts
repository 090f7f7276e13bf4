import { setMaxListeners } from 'node:events';
import type { Health } from '../api/stats.js';
import { BuswayError, closedError } from '../errors.js';
import type { Settings } from '../settings/settings.js';
import { Backoff, backoffMs } from '../support/backoff.js';
import { Changes, deferred, ignore, sleep, within } from '../support/promises.js';
import { messageOf } from '../support/thrown.js';
import { explain, isTransient, transientError } from '../transport/explain.js';
import type { Transport } from '../transport/transport.js';
import { startHeartbeat } from './heartbeat.js';
import { LiveConnection } from './live-connection.js';

/** After a reconnect, publishes wait up to this long for the bus's subscriptions to resume first. */
const RESTORE_WAIT_MS = 5_000;
const MIN_ATTEMPT_MS = 100;
const HEALTH_TIMEOUT_MS = 3_000;

/** Keeps a bus connected to one broker. It connects, pings and reconnects, so that no driver has to. */
export class ReconnectingConnection {
  readonly transport: Transport;
  readonly all: readonly ReconnectingConnection[] = [this];
  readonly changes: Changes;

  readonly #settings: Settings;
  readonly #closing = new AbortController();
  readonly #backoff = new Backoff();
  readonly #reconnectListeners = new Set<() => Promise<void>>();
  #live: LiveConnection | undefined;
  #restoring = false;
  #problem: BuswayError | undefined;

  /** @param changes A composite passes one for both of its connections. */
  constructor(transport: Transport, settings: Settings, changes = new Changes()) {
    this.changes = changes;
    this.transport = transport;
    this.#settings = settings;
  }

  get live(): LiveConnection | undefined {
    return this.#live;
  }

  /**
   * The connection, once the bus's subscriptions have resumed on it. A broker that came back empty would drop
   * whatever is published before the bus has recreated its groups.
   */
  get forPublishing(): LiveConnection | undefined {
    return this.#restoring ? undefined : this.#live;
  }

  /** Why the bus is not connected, while that is so. */
  get problem(): BuswayError | undefined {
    return this.#problem;
  }

  /**
   * Makes the first connection. It keeps trying until `connectTimeoutMs`, because the broker may still be
   * starting.
   */
  async open(): Promise<void> {
    const deadline = performance.now() + this.#settings.connectTimeoutMs;
    for (let failures = 1; ; failures++) {
      try {
        return await this.#dial(deadline - performance.now());
      } catch (thrown) {
        const error = thrown as BuswayError;
        const waitMs = backoffMs(failures);
        if (!isTransient(error) || performance.now() + waitMs + MIN_ATTEMPT_MS > deadline) throw error;
        await sleep(waitMs);
      }
    }
  }

  /**
   * Makes the first connection for one side of a composite. It tries once, and treats a transient failure as
   * an outage: it resolves, and keeps reconnecting in the background.
   */
  async openOrKeepTrying(): Promise<void> {
    try {
      await this.#dial(this.#settings.connectTimeoutMs);
    } catch (thrown) {
      const error = thrown as BuswayError;
      if (!isTransient(error) || this.#closing.signal.aborted) throw error;
      this.#problem = error;
      this.#settings.reporter.error('warn', 'not connected; still trying', error);
      void this.#redial();
    }
  }

  /**
   * Runs `work` on the live connection, and retries it after transient failures until `connectTimeoutMs` has
   * passed. With `whileConnected` it gives up as soon as there is no connection.
   */
  async persist<T>(work: (live: LiveConnection) => Promise<T>, { whileConnected = false } = {}): Promise<T> {
    const { signal } = this.#closing;
    const deadline = performance.now() + this.#settings.connectTimeoutMs;
    let lastError: BuswayError | undefined;
    for (let failures = 1; !signal.aborted; failures++) {
      if (this.#live) {
        try {
          return await work(this.#live);
        } catch (error) {
          if (!(error instanceof BuswayError && isTransient(error))) throw error;
          lastError = error;
        }
      }
      const leftMs = deadline - performance.now();
      if (leftMs <= 0 || (whileConnected && !this.#live)) throw lastError ?? this.#problem;
      await within(Math.min(leftMs, backoffMs(failures)), this.changes.next(), ignore);
    }
    throw closedError();
  }

  /** Calls `restore` after each reconnect. Returns a function that removes the listener. */
  onReconnect(restore: () => Promise<void>): () => void {
    this.#reconnectListeners.add(restore);
    return () => this.#reconnectListeners.delete(restore);
  }

  async health(): Promise<Health> {
    const { live, problem, transport } = this;
    if (!live) return { status: 'unhealthy', reason: messageOf(problem) };
    const startedAt = performance.now();
    try {
      const ping = live.call(`ping ${transport.address}`, (connection) => connection.ping());
      await within(HEALTH_TIMEOUT_MS, ping, () => {
        throw new Error(
          `${transport.name}: ${transport.address} did not answer within ${HEALTH_TIMEOUT_MS} ms.`,
        );
      });
    } catch (error) {
      return { status: 'unhealthy', reason: messageOf(error) };
    }
    return { status: 'healthy', latencyMs: performance.now() - startedAt };
  }

  async close(): Promise<void> {
    const live = this.#live;
    this.#live = undefined;
    this.#problem = closedError();
    this.#closing.abort();
    this.changes.notify();
    await live?.end(this.#problem);
  }

  async #dial(timeoutMs: number): Promise<void> {
    const { transport } = this;
    const { provision, leaseMs, heartbeatMs, reporter } = this.#settings;
    const action = `connect to ${transport.address}`;
    const life = new AbortController();
    // A driver may add a listener for each subscription's socket, and Node would warn of a leak.
    setMaxListeners(0, life.signal);
    const abandoned = deferred<never>();
    const abandon = () => abandoned.reject(closedError());
    let lost = abandoned.reject;

    const connecting = (async () =>
      transport.connect({
        provision,
        leaseMs,
        signal: life.signal,
        lost: (error) => lost(error),
        warn: (error) => {
          if (life.signal.aborted) return;
          reporter.error('warn', 'upkeep failed', explain(transport, 'finish its upkeep', error));
        },
      }))();
    this.#closing.signal.addEventListener('abort', abandon);
    try {
      const connection = await within(timeoutMs, Promise.race([abandoned.promise, connecting]), () => {
        const message = `${transport.name}: could not ${action}: no answer within ${this.#settings.connectTimeoutMs} ms.`;
        throw transientError(
          `${message} Check the address, and that the broker is running.`,
          'CONNECTION_FAILED',
        );
      });
      // The connection may have been lost, or the bus closed, since the driver answered. If so, this throws.
      await Promise.race([abandoned.promise, undefined]);
      const live = new LiveConnection(transport, connection);
      lost = (error) => this.#lose(live, error);
      const stopHeartbeat = startHeartbeat(
        () => live.call('ping', () => connection.ping()),
        lost,
        heartbeatMs,
      );
      live.onEnd(() => {
        stopHeartbeat();
        life.abort();
      });
      this.#live = live;
      this.#problem = undefined;
      this.#backoff.succeeded();
    } catch (error) {
      life.abort();
      connecting.then((connection) => connection.close()).catch(ignore);
      throw explain(transport, action, error);
    } finally {
      this.#closing.signal.removeEventListener('abort', abandon);
    }
  }

  #lose(live: LiveConnection, thrown: unknown): void {
    if (live !== this.#live) return;
    const { message, cause } = live.explain(`stay connected to ${this.transport.address}`, thrown);
    const error = transientError(message, 'CONNECTION_FAILED', cause);
    this.#live = undefined;
    this.#problem = error;
    void live.end(error);
    this.changes.notify();
    this.#settings.reporter.error('warn', 'connection lost; reconnecting', error);
    void this.#redial();
  }

  async #redial(): Promise<void> {
    const { reporter, connectTimeoutMs } = this.#settings;
    const { signal } = this.#closing;
    const lostAt = performance.now();
    const reported = new Set(['CONNECTION_FAILED']);
    for (;;) {
      await sleep(this.#backoff.nextMs(), signal);
      if (signal.aborted) return;
      try {
        this.#restoring = true;
        await this.#dial(connectTimeoutMs);
        break;
      } catch (thrown) {
        if (signal.aborted) return;
        this.#problem = thrown as BuswayError;
        if (!reported.has(this.#problem.code)) reporter.error('error', 'reconnecting failed', this.#problem);
        reported.add(this.#problem.code);
      }
    }
    // Logged as a warning, so that a log which shows the outage also shows its end.
    reporter.log('warn', { downMs: Math.round(performance.now() - lostAt) }, 'connection restored');
    await this.#restore();
  }

  async #restore(): Promise<void> {
    const live = this.#live;
    const restored = Promise.all(Array.from(this.#reconnectListeners, (restore) => restore()));
    this.changes.notify();
    await within<unknown>(RESTORE_WAIT_MS, restored, ignore);
    if (live !== this.#live) return;
    this.#restoring = false;
    this.changes.notify();
  }
}
