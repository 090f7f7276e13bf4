import { invalidConfig, MAX_WIRE_HEADER_BYTES, MemberLease } from '@busway/core/driver';
import { within } from '@busway/core/internal';
import { type Channel, type ChannelModel, type ConfirmChannel, connect, type SocketOptions } from 'amqplib';
import { checkInternals, connectionOf } from './amqplib-internals.js';
import type { AmqpOptions, Endpoint } from './options.js';

const GOODBYE_MS = 250;
/** A message's headers must fit in one frame, together with its other properties. */
const MIN_FRAME_BYTES = MAX_WIRE_HEADER_BYTES + 1024;

export function ignore(): void {}

/** Resolves once the channel is closed, also if it was closed already. */
export async function closeChannel(channel: Channel): Promise<void> {
  await channel.close().catch(ignore);
}

/** The bus's channels on one connection, which Busway has opened or the application has passed in. */
export class Client {
  readonly #model: NonNullable<AmqpOptions['client']>;
  readonly #hangUp: (() => Promise<void>) | undefined;
  readonly #channels = new Set<Channel>();
  #pings: Channel | undefined;
  #lease: MemberLease | undefined;
  #bytesAtLastPing = 0;
  #blocked = false;
  #closed = false;

  constructor(model: NonNullable<AmqpOptions['client']>, hangUp?: () => Promise<void>) {
    this.#model = model;
    this.#hangUp = hangUp;
  }

  /** `signal` cancels the attempt to connect, and has no effect once that has succeeded. */
  static async dial(endpoint: Endpoint, options: SocketOptions, signal: AbortSignal): Promise<Client> {
    signal.throwIfAborted();
    const socketLife = new AbortController();
    const destroy = () => socketLife.abort();
    const required = { noDelay: true, recovery: false, signal: socketLife.signal };
    const socketOptions: SocketOptions = {
      credentials: endpoint.credentials,
      ...options,
      ...(endpoint.tls as SocketOptions),
      ...required,
    };
    signal.addEventListener('abort', destroy);
    let model: ChannelModel;
    try {
      model = await connect(endpoint, socketOptions);
    } finally {
      signal.removeEventListener('abort', destroy);
    }
    model.on('error', ignore);

    return new Client(model, () => within(GOODBYE_MS, model.close().catch(ignore), ignore).then(destroy));
  }

  /** Refuses a connection that Busway cannot work with, and otherwise reports its end to `onLost`. */
  async watch(onLost: (error: unknown) => void, onBlocked: (reason: string) => void): Promise<void> {
    const channel = await this.channel();
    checkInternals(channel);
    const connection = connectionOf(channel);
    const { frameMax } = connection;
    if (frameMax < MIN_FRAME_BYTES) {
      throw invalidConfig(
        `amqp: frames on this connection hold ${frameMax} bytes, and a message's headers may need ` +
          `${MIN_FRAME_BYTES}. Leave the server's frame_max and amqplib's frameMax at 131072.`,
      );
    }
    this.#pings = channel;
    // Only the connection's close event has the reason, and it comes just after the channel's.
    let reason: unknown;
    const note = (error: unknown) => {
      reason = error;
    };
    const block = (why: string) => {
      this.#blocked = true;
      onBlocked(why);
    };
    const unblock = () => {
      this.#blocked = false;
    };
    connection.on('close', note).on('blocked', block).on('unblocked', unblock);
    channel.once('close', () =>
      queueMicrotask(() => {
        connection.off('close', note).off('blocked', block).off('unblocked', unblock);
        if (!this.#closed) onLost(reason ?? new Error('the connection was closed'));
      }),
    );
  }

  /** Whether the server has stopped reading from this connection, because of a memory or disk alarm. */
  get blocked(): boolean {
    return this.#blocked;
  }

  get serverMajor(): number {
    return Number.parseInt((this.#pings as Channel).connection.serverProperties.version, 10);
  }

  async channel(): Promise<Channel> {
    return this.#keep(await this.#model.createChannel());
  }

  async confirmChannel(): Promise<ConfirmChannel> {
    return this.#keep(await this.#model.createConfirmChannel());
  }

  async ping(): Promise<void> {
    await this.#pings?.prefetch(1);
  }

  /**
   * Renews and returns the lease that all members on this connection share. The server closes a connection, and
   * takes its messages back, no sooner than two heartbeats after it last heard from it.
   */
  async lease(): Promise<MemberLease | undefined> {
    const heartbeatMs = connectionOf(this.#pings as Channel).heartbeat * 1000;
    if (heartbeatMs === 0) return undefined;
    this.#lease ??= new MemberLease({
      durationMs: 2 * heartbeatMs,
      intervalMs: heartbeatMs / 2,
      renew: () => this.ping(),
      // A ping fails only with the connection, which `watch` reports.
      onError: ignore,
    });
    await this.#lease.renew();
    if (!this.#closed) this.#lease.start();
    return this.#lease;
  }

  /** Why the server does not read this connection's acknowledgements. Only a shared `client` can meet this. */
  get obstacle(): string | undefined {
    return this.#blocked
      ? 'A memory or disk alarm has blocked the connection, so the server reads no acknowledgements.'
      : undefined;
  }

  /**
   * The ping of a connection that publishes. The server stops reading from it during an alarm, or to slow it
   * down, and a ping would then go unanswered. So any byte from the server counts as a sign of life.
   */
  async pingIfSilent(): Promise<void> {
    const { stream } = connectionOf(this.#pings as Channel);
    const silent = stream.bytesRead === this.#bytesAtLastPing;
    this.#bytesAtLastPing = stream.bytesRead;
    if (silent && !this.blocked) await this.ping();
  }

  async close(): Promise<void> {
    this.#closed = true;
    void this.#lease?.stop();
    if (this.#hangUp) return this.#hangUp();
    await within<unknown>(GOODBYE_MS, Promise.all(Array.from(this.#channels, closeChannel)), ignore);
  }

  #keep<Opened extends Channel>(channel: Opened): Opened {
    // The call that caused an error rejects with it too.
    channel.on('error', ignore);
    if (this.#closed) {
      void closeChannel(channel);
      throw new Error('the connection was closed');
    }
    this.#channels.add(channel);
    channel.once('close', () => this.#channels.delete(channel));
    return channel;
  }
}
