import type { Socket } from 'node:net';
import { invalidConfig, MAX_WIRE_HEADER_BYTES } from '@busway/core/driver';
import { Cork, within } from '@busway/core/internal';
import { type Channel, type ChannelModel, type ConfirmChannel, connect, type SocketOptions } from 'amqplib';
import type { AmqpOptions, Endpoint } from './options.js';

const GOODBYE_MS = 250;
/** A message's headers cannot be split over frames, and share theirs with the other properties. */
const MIN_FRAME_BYTES = MAX_WIRE_HEADER_BYTES + 1024;

/** What amqplib's connection holds beyond its declared type. */
interface Internals {
  readonly stream: Socket;
  readonly frameMax: number;
  /** As negotiated, in seconds. */
  readonly heartbeat: number;
  readonly blocked: boolean;
}

export function internalsOf({ connection }: Pick<Channel, 'connection'>): Internals {
  return connection as unknown as Internals;
}

export function ignore(): void {}

/** Resolves when it is closed, also if it was already. */
export async function closeChannel(channel: Channel): Promise<void> {
  await channel.close().catch(ignore);
}

/** The bus's channels on one connection, which is its own or the application's. */
export class Client {
  readonly #model: NonNullable<AmqpOptions['client']>;
  readonly #hangUp: (() => Promise<void>) | undefined;
  readonly #channels = new Set<Channel>();
  #pings: Channel | undefined;
  #bytesAtLastPing = 0;
  #closed = false;

  constructor(model: NonNullable<AmqpOptions['client']>, hangUp?: () => Promise<void>) {
    this.#model = model;
    this.#hangUp = hangUp;
  }

  /** `signal` gives up the attempt, and has no effect after it. */
  static async dial(
    role: 'publishing' | 'consuming',
    endpoint: Endpoint,
    options: SocketOptions,
    signal: AbortSignal,
  ): Promise<Client> {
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
    if (role === 'consuming') gatherWrites(internalsOf(model).stream);
    return new Client(model, () => within(GOODBYE_MS, model.close().catch(ignore), ignore).then(destroy));
  }

  /** Makes sure that the connection will do, and reports its end to `onLost`. */
  async watch(onLost: (error: unknown) => void, onBlocked: (reason: string) => void): Promise<void> {
    const channel = await this.channel();
    const { frameMax } = internalsOf(channel);
    if (frameMax < MIN_FRAME_BYTES) {
      throw invalidConfig(
        `amqp: frames on this connection hold ${frameMax} bytes, and a message's headers may need ` +
          `${MIN_FRAME_BYTES}. Leave the server's frame_max and amqplib's frameMax at 131072.`,
      );
    }
    this.#pings = channel;
    const connection = channel.connection as unknown as ChannelModel;
    // Only the connection's event says why, and it comes just after the channel's.
    let reason: unknown;
    const note = (error: unknown) => {
      reason = error;
    };
    connection.on('close', note).on('blocked', onBlocked);
    channel.once('close', () =>
      queueMicrotask(() => {
        connection.off('close', note).off('blocked', onBlocked);
        if (!this.#closed) onLost(reason ?? new Error('the connection was closed'));
      }),
    );
  }

  /** The server has stopped reading it, because of an alarm. */
  get blocked(): boolean {
    return internalsOf(this.#pings as Channel).blocked;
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

  /** For a connection that publishes: the server stops reading it during an alarm, or to slow it down. */
  async pingIfSilent(): Promise<void> {
    const { stream } = internalsOf(this.#pings as Channel);
    const silent = stream.bytesRead === this.#bytesAtLastPing;
    this.#bytesAtLastPing = stream.bytesRead;
    if (silent && !this.blocked) await this.ping();
  }

  async close(): Promise<void> {
    this.#closed = true;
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

/** amqplib writes each acknowledgement by itself, and later than the call, so the cork goes on from inside `write`. */
function gatherWrites(socket: Socket): void {
  const cork = new Cork();
  const write = socket.write.bind(socket);
  socket.write = (frames: Uint8Array) => {
    cork.hold(socket);
    return write(frames);
  };
}
