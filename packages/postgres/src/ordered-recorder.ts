import type { MarkStore } from '@busway/core/database';
import { OrderedTopics, within } from '@busway/core/internal';

/** How long a publish in the application's transaction waits for the bus's own connection. */
const WAIT_MS = 1_000;
const ignore = () => {};

/**
 * Records that a topic is ordered, for publishes in the application's transactions. It uses a bus's own
 * connection, because transactions that wrote the same mark would wait for each other.
 */
export class OrderedRecorder {
  /** Several buses may share a transport. */
  readonly #connections = new Set<OrderedTopics>();
  readonly #unwritten = new Set<string>();

  /** Uses this connection until the signal aborts, and writes what was published while there was none. */
  attach(marks: MarkStore, signal: AbortSignal): void {
    if (signal.aborted) return;
    const connection = new OrderedTopics(marks);
    this.#connections.add(connection);
    signal.addEventListener('abort', () => this.#connections.delete(connection));
    for (const topic of this.#unwritten) void this.#write(connection, topic);
  }

  /** Returns a promise only if there is something to wait for. It never rejects: the publish needs no connection. */
  record(topic: string): Promise<void> | undefined {
    const [connection] = this.#connections;
    if (connection?.hasRecorded(topic) || this.#unwritten.has(topic)) return undefined;
    this.#unwritten.add(topic);
    return connection && within(WAIT_MS, this.#write(connection, topic), ignore);
  }

  /** A failure ends the connection, and the next one tries again. */
  #write(connection: OrderedTopics, topic: string): Promise<void> {
    return connection.record(topic).then(() => void this.#unwritten.delete(topic), ignore);
  }
}
