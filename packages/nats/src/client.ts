import { setImmediate as turn } from 'node:timers/promises';
import { type ConnectionContext, invalidConfig, type SendLimits } from '@busway/core/driver';
import { createInbox, type Msg, type NatsConnection, type Subscription } from '@nats-io/transport-node';
import { type ConnectedOptions, checkInternals, RawBatch } from './client-internals.js';
import { watch } from './connection-events.js';
import { dial } from './dial.js';
import { CODE, NatsError } from './errors.js';
import { DEFAULT_MAX_PAYLOAD, type Settings } from './options.js';
import { PlainBatch, type PublishBatch } from './publish-batch.js';

/** Small enough that the server works on one batch while the next is prepared. */
export const SEND_LIMITS: SendLimits = { maxMessages: 64, maxBytes: 1024 * 1024, maxBatchesInFlight: 16 };

/** A core NATS subscription. */
export interface Listener {
  /** Unsubscribes, and resolves once every message that the server had already sent has arrived. */
  drain(): Promise<void>;
  close(): void;
}

type DenialListener = (subject: string, error: Error) => void;

interface ListenOptions {
  readonly queue?: string | undefined;
  onMessage(message: Msg): void;
  /** Called if the server does not allow the subscription. */
  onError(error: Error): void;
}

/**
 * The driver's use of one connection, until core aborts the signal. Busway's own connection is then closed. On
 * the application's, only Busway's subscriptions are.
 */
export class Client {
  readonly connection: NatsConnection;
  readonly options: ConnectedOptions;
  readonly #Batch: new (
    connection: NatsConnection,
  ) => PublishBatch;
  readonly #denialListeners = new Set<DenialListener>();
  readonly #subscriptions = new Set<Subscription>();

  static async open(options: Settings, { signal, lost }: ConnectionContext): Promise<Client> {
    // What the driver calls is the same on version 2, but for errors, statuses and the way to JetStream.
    const borrowed = options.client as NatsConnection | undefined;
    if (borrowed?.isClosed()) throw invalidConfig('nats: the client that was passed in is closed.');
    await borrowed?.flush();
    const connection = borrowed ?? (await dial(options, signal));
    const closeOwn = () => {
      if (!borrowed) void connection.close();
    };
    if (signal.aborted) closeOwn();
    signal.throwIfAborted();
    // Core also aborts the signal if the check below throws.
    signal.addEventListener('abort', closeOwn);
    const client = new Client(connection, checkInternals(connection));
    const unwatch = watch(connection, {
      onDisconnect: () => lost(disconnected()),
      onDenied: (subject) => client.#reportDenial(subject),
    });
    signal.addEventListener('abort', () => {
      unwatch();
      if (borrowed) for (const subscription of client.#subscriptions) subscription.unsubscribe();
    });
    void connection.closed().then((error) => lost(error ?? disconnected()));
    return client;
  }

  private constructor(connection: NatsConnection, options: ConnectedOptions) {
    this.connection = connection;
    this.options = options;
    this.#Batch = RawBatch.fits(connection) ? RawBatch : PlainBatch;
  }

  get maxPayload(): number {
    return this.connection.info?.max_payload ?? DEFAULT_MAX_PAYLOAD;
  }

  newBatch(): PublishBatch {
    return new this.#Batch(this.connection);
  }

  newInbox(): string {
    return createInbox(this.options.inboxPrefix);
  }

  listen(subject: string, { queue, onMessage, onError }: ListenOptions): Listener {
    const subscription = this.connection.subscribe(subject, {
      queue,
      callback: (error, message) => (error ? onError(error) : onMessage(message)),
    });
    this.#subscriptions.add(subscription);
    const close = () => {
      if (this.#subscriptions.delete(subscription)) subscription.unsubscribe();
    };
    return {
      drain: async () => (subscription.isClosed() ? undefined : subscription.drain().finally(close)),
      close,
    };
  }

  /**
   * The server reports a forbidden publish on the connection, not on the reply subject. Returns a function that
   * removes the listener.
   */
  onDenied(listener: DenialListener): () => void {
    this.#denialListeners.add(listener);
    return () => this.#denialListeners.delete(listener);
  }

  /** Resolves when the server has taken all that was sent, and `onDenied` has heard of what it refused. */
  async flush(): Promise<void> {
    await this.connection.flush();
    // The refusal comes first on the wire, but the client passes it on asynchronously.
    await turn();
  }

  #reportDenial(subject: string): void {
    const error = new NatsError(`this user may not publish to "${subject}"`, CODE.permissionsViolation);
    for (const listener of this.#denialListeners) listener(subject, error);
  }
}

function disconnected(): Error {
  return new NatsError('the server closed the connection', CODE.disconnect);
}
