// All that Busway uses of kafkajs: its connections with their TLS and SASL, and its request codecs.
// Its producer and consumer retry by themselves and stop a whole group to rebalance, so Busway works
// below them. That layer is not public, which is why the version is pinned.

import type { Socket as NetSocket } from 'node:net';
import { BuswayError } from '@busway/core';
import { formatHost, invalidConfig } from '@busway/core/driver';
import kafkajs, { type Kafka, type KafkaConfig } from 'kafkajs';
import Encoder from 'kafkajs/src/protocol/encoder.js';
import { createErrorFromCode } from 'kafkajs/src/protocol/error.js';
import { requests } from 'kafkajs/src/protocol/requests/index.js';
import { writeProduce } from './produce.js';
import type { Address, Requests } from './requests.js';

export type { Kafka as Client, KafkaConfig as ClientOptions };

/** Every broker from Kafka 2.3 to 4 speaks these. */
const VERSIONS: Record<keyof Requests, number> = {
  ApiVersions: 2,
  Metadata: 6,
  CreateTopics: 3,
  DeleteTopics: 1,
  Produce: 7,
  Fetch: 11,
  ListOffsets: 3,
  GroupCoordinator: 2,
  OffsetFetch: 4,
  OffsetCommit: 5,
  JoinGroup: 5,
  SyncGroup: 3,
  Heartbeat: 3,
  LeaveGroup: 2,
  DeleteGroups: 1,
  ListGroups: 2,
  DescribeConfigs: 2,
};
const FETCH_API_KEY = 1;
const SILENCE_MS = 25_000;

export interface Exchange {
  request: { encode(): unknown };
  response: { decode(bytes: Buffer): unknown; parse(decoded: unknown): unknown };
}

/** kafkajs's `network/connection.js`. */
interface Connection extends Address {
  ssl: object | null | undefined;
  sasl: { password?: string; secretAccessKey?: string } | null;
  socketFactory(options: unknown): NetSocket;
  logError(): void;
  readonly requestQueue: {
    readonly pending: readonly unknown[];
    enforceRequestTimeout: boolean;
    scheduleCheckPendingRequests(): void;
    destroy(): void;
  };
  connect(): Promise<unknown>;
  setVersions(versions: object): void;
  setSupportAuthenticationProtocol(supported: boolean): void;
  authenticate(): Promise<void>;
  send(exchange: Exchange): Promise<unknown>;
}

interface ConnectionBuilder {
  build(address?: Address): Promise<{ pool: [Connection] }>;
}

/** Opens sockets with a kafkajs client's settings. The client itself has no connection to use or close. */
export class Dialer {
  /** The TLS options of the latest socket. A client that the application passed in shows them no earlier. */
  #tls: object | null | undefined;
  readonly #builder: ConnectionBuilder;
  #secrets: (string | undefined)[] = [];

  constructor(source: Kafka | KafkaConfig) {
    const client =
      'consumer' in source
        ? source
        : new kafkajs.Kafka({
            clientId: 'busway',
            connectionTimeout: 5_000,
            logLevel: kafkajs.logLevel.NOTHING,
            ...source,
          });
    // An assigner is the one place where kafkajs hands out what it made of its options.
    let builder: unknown;
    const spy = ({ cluster }: { cluster: object }) => {
      builder = Reflect.get(cluster, 'connectionPoolBuilder');
      return undefined as never;
    };
    client.consumer({ groupId: 'unused', partitionAssigners: [spy] });
    if (!builder) throw invalidConfig('kafka: the client must come from kafkajs 2.2.');
    this.#builder = builder as ConnectionBuilder;
  }

  get tls(): unknown {
    return this.#tls;
  }

  secrets(): readonly (string | undefined)[] {
    return this.#secrets;
  }

  /** With no address, it is for the next of the client's own brokers. */
  async socket(address: Address | undefined): Promise<Socket> {
    const [connection] = (await this.#builder.build(address)).pool;
    this.#secrets = [connection.sasl?.password, connection.sasl?.secretAccessKey];
    this.#tls = connection.ssl;
    return new Socket(connection);
  }
}

/** One life of a connection to one broker, which answers its requests one after the other. */
export class Socket {
  readonly #connection: Connection;
  readonly #waiting = new Set<(error: Error) => void>();
  #socket: NetSocket | undefined;
  #failure: Error | undefined;
  #onClosed: ((error: Error) => void) | undefined;

  constructor(connection: Connection) {
    this.#connection = connection;
    const { socketFactory, requestQueue: queue } = connection;
    connection.socketFactory = (options) => {
      this.#socket = socketFactory(options).setNoDelay(true);
      const closed = () => this.close(new SocketFailure(`${formatHost(connection)} closed the connection`));
      return this.#socket
        .on('error', (error) => this.close(error))
        .on('end', closed)
        .on('close', closed);
    };
    // kafkajs writes into the login, which is the application's object.
    connection.sasl &&= { ...connection.sasl };
    connection.logError = () => {};
    // Left alone, the queue polls for timeouts, and spins a 1 ms timer for ever while it is empty.
    queue.enforceRequestTimeout = false;
    const schedule = queue.scheduleCheckPendingRequests.bind(queue);
    queue.scheduleCheckPendingRequests = () => queue.pending.length > 0 && schedule();
  }

  /** Connects and logs in. `onClosed` is called once, however the socket ends. */
  async open(onClosed: (error: Error) => void): Promise<void> {
    const connection = this.#connection;
    this.#onClosed = onClosed;
    try {
      await this.#guard(() => connection.connect(), SILENCE_MS);
      const { apiVersions } = await this.send('ApiVersions', {});
      const versions = Object.fromEntries(apiVersions.map((api) => [api.apiKey, api]));
      if ((versions[FETCH_API_KEY]?.maxVersion ?? 0) < VERSIONS.Fetch)
        throw new BuswayError('kafka: this driver needs Kafka 2.3 or later.', { code: 'UNSUPPORTED' });
      connection.setVersions(versions);
      connection.setSupportAuthenticationProtocol(true);
      await this.#guard(() => connection.authenticate(), SILENCE_MS);
    } catch (error) {
      this.close(error as Error);
      throw error;
    }
  }

  /**
   * Error codes stay in the answer, since each partition has its own.
   * @param heldMs For how long the broker may rightly hold the answer back.
   */
  send<Name extends keyof Requests>(
    name: Name,
    fields: Requests[Name][0],
    heldMs = 0,
  ): Promise<Requests[Name][1]> {
    const { request, response } = requests[name].protocol({ version: VERSIONS[name] })(fields);
    if (name === 'Produce') {
      const bytes = writeProduce(fields as Requests['Produce'][0]);
      request.encode = () => new Encoder(bytes.length).writeBuffer(bytes);
    }
    // kafkajs's own reading of a fetch loses the end of batches that compaction has emptied.
    const decode =
      name === 'Fetch'
        ? (bytes: Buffer) => ({ bytes, clientSideThrottleTime: bytes.readInt32BE(0) })
        : response.decode;
    const exchange = { request, response: { decode, parse: (answer: unknown) => answer } };
    return this.#guard(() => this.#connection.send(exchange), SILENCE_MS + heldMs) as Promise<
      Requests[Name][1]
    >;
  }

  close(reason: Error = new SocketFailure('the connection was closed')): void {
    if (this.#failure) return;
    this.#failure = reason;
    // With an error, so that kafkajs clears its timers.
    this.#socket?.destroy(reason);
    this.#connection.requestQueue.destroy();
    for (const fail of this.#waiting) fail(reason);
    this.#onClosed?.(reason);
  }

  /** Ends the work when the socket does, with the socket's own error, which kafkajs would reword. */
  #guard(work: () => Promise<unknown>, timeoutMs: number): Promise<unknown> {
    if (this.#failure) return Promise.reject(this.#failure);
    return new Promise((resolve, reject) => {
      const closeIfUnanswered = () => {
        if (this.#waiting.has(fail))
          this.close(new SocketFailure(`${formatHost(this.#connection)} stopped answering`));
      };
      // After a blocked event loop, timers run before the answers that arrived meanwhile are read.
      const timer = setTimeout(() => setImmediate(closeIfUnanswered), timeoutMs).unref();
      // kafkajs never settles a request whose socket has closed, so `close` must clear the timer too.
      const end = () => {
        clearTimeout(timer);
        this.#waiting.delete(fail);
      };
      const fail = (error: Error) => {
        end();
        reject(error);
      };
      this.#waiting.add(fail);
      work().then((answer) => {
        end();
        resolve(answer);
      }, fail);
    });
  }
}

export class SocketFailure extends Error {
  override readonly name = 'SocketFailure';
}

/** @param detail The broker's own words, where it gave any. */
export function protocolError(code: number, detail?: string | null): Error {
  const error = createErrorFromCode(code);
  if (detail) error.message = detail;
  return error;
}

export function check(code: number): void {
  if (code !== 0) throw protocolError(code);
}

/** The protocol's error code, if a broker's answer is what failed. */
export function codeOf(error: unknown): number | undefined {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === 'number' ? code : undefined;
}

export function kindOf(error: unknown): 'connection' | 'login' | 'passing' | undefined {
  const { name = '', retriable } = Object(error) as { name?: string; retriable?: boolean };
  if (name === 'SocketFailure' || name.startsWith('KafkaJSConnection')) return 'connection';
  if (name === 'KafkaJSSASLAuthenticationError') return 'login';
  return retriable ? 'passing' : undefined;
}

/** The consumer protocol's envelopes, by which Kafka's tools show a group's members and lag. */
export const { MemberMetadata, MemberAssignment } = kafkajs.AssignerProtocol;
