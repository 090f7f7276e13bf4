import { isError } from '@busway/core/internal';
import {
  type ConsumerConfig,
  type ConsumerInfo,
  type JetStreamApiError,
  type JetStreamManager,
  type JetStreamManagerOptions,
  type JetStreamPublishOptions,
  jetstreamManager,
  type MsgRequest,
  type PubAck,
  type StoredMsg,
  type StreamInfo,
  type StreamInfoRequestOptions,
} from '@nats-io/jetstream';
import type { NatsConnection } from '@nats-io/transport-node';
import { API, unless } from '../diagnose.js';
import { NatsError } from '../errors.js';
import { REQUEST_TIMEOUT_MS } from './timing.js';

/** A stream's name, and whichever settings differ from the server's defaults. */
export type NewStream = Parameters<JetStreamManager['streams']['add']>[0];

/** In version 2 of the client, JetStream is part of the connection. */
interface WithJetStream {
  jetstreamManager?(options: JetStreamManagerOptions): Promise<JetStreamManager>;
}

/** The requests that the driver makes of JetStream. They succeed and fail alike on both versions of the client. */
export class JetStreamApi {
  /** What the subjects of these requests start with. */
  readonly prefix: string;
  readonly #manager: JetStreamManager;

  static async open(connection: NatsConnection & WithJetStream, domain?: string): Promise<JetStreamApi> {
    const apiPrefix = domain === undefined ? '$JS.API' : `$JS.${domain}.API`;
    const options = { apiPrefix, timeout: REQUEST_TIMEOUT_MS, checkAPI: false };
    const manager = await (connection.jetstreamManager?.(options) ?? jetstreamManager(connection, options));
    return new JetStreamApi(apiPrefix, manager);
  }

  private constructor(prefix: string, manager: JetStreamManager) {
    this.prefix = prefix;
    this.#manager = manager;
  }

  accountInfo(): Promise<unknown> {
    return this.#manager.getAccountInfo().catch(rethrow);
  }

  addStream(config: NewStream): Promise<StreamInfo> {
    return this.#manager.streams.add(config).catch(rethrow);
  }

  streamInfo(stream: string, options?: Partial<StreamInfoRequestOptions>): Promise<StreamInfo> {
    return this.#manager.streams.info(stream, options).catch(rethrow);
  }

  /** The streams that have a subject in common with this one. */
  listStreams(subject: string): Promise<StreamInfo[]> {
    return collect(this.#manager.streams.list(subject)).catch(rethrow);
  }

  purge(stream: string, filter: string): Promise<unknown> {
    return this.#manager.streams.purge(stream, { filter }).catch(rethrow);
  }

  publish(subject: string, payload: string, options: Partial<JetStreamPublishOptions>): Promise<PubAck> {
    return this.#manager.jetstream().publish(subject, payload, options).catch(rethrow);
  }

  /** Resolves to `undefined` if the message or its stream does not exist. */
  async findMessage(stream: string, request: MsgRequest): Promise<StoredMsg | undefined> {
    const lookUp = this.#manager.streams.getMessage(stream, request).catch(rethrow);
    return (await unless(lookUp, API.noMessageFound, API.streamNotFound)) ?? undefined;
  }

  /** It does not overwrite the message's bytes on the disk. */
  deleteMessage(stream: string, sequence: number): Promise<boolean> {
    return this.#manager.streams.deleteMessage(stream, sequence, false).catch(rethrow);
  }

  addConsumer(stream: string, config: Partial<ConsumerConfig>): Promise<ConsumerInfo> {
    return this.#manager.consumers.add(stream, config).catch(rethrow);
  }

  consumerInfo(stream: string, name: string): Promise<ConsumerInfo> {
    return this.#manager.consumers.info(stream, name).catch(rethrow);
  }

  listConsumers(stream: string): Promise<ConsumerInfo[]> {
    return collect(this.#manager.consumers.list(stream)).catch(rethrow);
  }

  deleteConsumer(stream: string, name: string): Promise<boolean> {
    return this.#manager.consumers.delete(stream, name).catch(rethrow);
  }
}

async function collect<Item>(pages: AsyncIterable<Item>): Promise<Item[]> {
  const items: Item[] = [];
  for await (const item of pages) items.push(item);
  return items;
}

function rethrow(thrown: unknown): never {
  // Version 3 calls every unanswered request "not enabled", even during an election. The cause says what happened.
  const error = isError(thrown) && thrown.name === 'JetStreamNotEnabled' ? thrown.cause : thrown;
  // Its refusals keep their codes in a private field, which the copy that core makes for `cause` would lack.
  const refusal = (error as Partial<JetStreamApiError> | undefined)?.apiError?.();
  throw refusal ? NatsError.fromApi(refusal) : error;
}
