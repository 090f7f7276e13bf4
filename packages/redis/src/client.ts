import { type SendLimits, tlsIdentity } from '@busway/core/driver';
import { type RedisOptions as ClientOptions, Redis } from 'ioredis';
import { type Argument, sendPlain } from './command.js';
import { unlessRefused } from './diagnose.js';
import { encodingSender, socketOf } from './ioredis-internals.js';
import { unsupported } from './options.js';
import { corkingWriter, pipeliningWriter, type TickWriter } from './tick-writer.js';

/** Core does the reconnecting and enforces the timeouts. A queue or a resend here could publish late, or twice. */
const REQUIRED_OPTIONS = {
  lazyConnect: true,
  retryStrategy: null,
  enableOfflineQueue: false,
  autoResendUnfulfilledCommands: false,
  autoResubscribe: false,
  enableAutoPipelining: false,
  commandTimeout: undefined,
  blockingTimeout: undefined,
  stringNumbers: false,
  protocol: 2,
  replyMapping: 'legacy',
  maintNotifications: 'disabled',
  disconnectTimeout: 250,
  // The server has become a replica, or has given the slot away. Connecting again finds the new primary.
  reconnectOnError: (error: Error) => /^(READONLY|MOVED) /.test(error.message),
} satisfies ClientOptions;

/** Small enough that Redis works on one batch while the next is prepared. */
export const SEND_LIMITS: SendLimits = { maxMessages: 64, maxBytes: 1024 * 1024, maxBatchesInFlight: 16 };

/** One socket to Redis. Commands of one tick leave in one write. */
export class Client {
  readonly redis: Redis;
  /** Resolves once the socket has closed. After `close` that takes at most `disconnectTimeout`. */
  readonly ended: Promise<void>;
  #writer: TickWriter;
  #closed = false;
  #lastError: Error | undefined;

  constructor(options: ClientOptions, socketTimeout?: number) {
    const { host, tls: given } = options;
    // ioredis sends no server name, by which hosted services choose a certificate.
    const tls = typeof given === 'object' && given && host ? { ...tlsIdentity(host), ...given } : given;
    this.redis = new Redis({ ...options, ...REQUIRED_OPTIONS, tls, socketTimeout });
    this.#writer = pipeliningWriter(this.redis, sendPlain);
    this.ended = new Promise((resolve) => this.redis.once('end', resolve));
    const note = (error: Error) => {
      this.#lastError ??= error;
    };
    this.redis.on('error', note);
    // ioredis hears only a socket's first error. TLS can report a second, which would end the process.
    this.redis.once('connecting', () => setImmediate(() => socketOf(this.redis)?.on('error', note)));
  }

  /** `signal` closes the client, now or later. `onLost` is called if anything else does. */
  async connect(signal: AbortSignal, onLost: (error: Error) => void): Promise<this> {
    const close = () => this.close();
    signal.throwIfAborted();
    signal.addEventListener('abort', close);
    this.redis.once('end', () => signal.removeEventListener('abort', close));
    try {
      await this.redis.connect();
      // ioredis only emits a failed SELECT, and would carry on in database 0.
      if (this.#lastError) throw this.#lastError;
      this.#useInternalsThatFit();
    } catch (error) {
      this.close();
      // The rejection only says "Connection is closed"; the event says why.
      throw this.#lastError ?? error;
    }
    this.redis.once('end', () => {
      if (!this.#closed) onLost(this.#lastError ?? new Error('the server closed the connection'));
    });
    return this;
  }

  /** Sends a command. Strings in the reply are decoded as UTF-8. */
  call<Reply>(name: string, args: Argument[]): Promise<Reply> {
    return this.#writer.send({ name, args, binary: false }) as Promise<Reply>;
  }

  /** Sends a command. Strings in the reply are `Buffer`s. */
  callBinary<Reply>(name: string, args: Argument[]): Promise<Reply> {
    return this.#writer.send({ name, args, binary: true }) as Promise<Reply>;
  }

  /** Sends the script's text each time: recovering from EVALSHA's NOSCRIPT would reorder commands. */
  run<Reply>(script: string, keys: readonly string[], args: readonly Argument[] = []): Promise<Reply> {
    return this.call('eval', [script, keys.length, ...keys, ...args]);
  }

  /** The text of INFO. It is empty if this user may not run INFO, so that checks of it pass. */
  info(): Promise<string> {
    return this.call<string>('info', []).catch((error) => unlessRefused(error) ?? '');
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#writer.flush();
    if (this.redis.status !== 'end') this.redis.disconnect();
  }

  /** Writes now what would wait for the end of the tick. */
  flush(): void {
    this.#writer.flush();
  }

  #useInternalsThatFit(): void {
    const { redis } = this;
    const socket = socketOf(redis);
    if (!socket && redis.options.tls) {
      throw unsupported(
        'cannot reach the socket of the installed ioredis, so a TLS error could end the process. ' +
          'Install the version of ioredis that @busway/redis depends on',
      );
    }
    const sendCommand = encodingSender(redis) ?? sendPlain;
    this.#writer = socket ? corkingWriter(redis, socket, sendCommand) : pipeliningWriter(redis, sendCommand);
  }
}
