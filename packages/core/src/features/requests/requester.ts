import type { RequestOptions } from '../../api/publishing.js';
import { AttemptMessage } from '../../deliver/attempt/attempt-message.js';
import { readData } from '../../deliver/attempt/decode.js';
import type { Brokers } from '../../deliver/broker-subscription.js';
import { BrokerSubscription } from '../../deliver/broker-subscription.js';
import { BuswayError } from '../../errors.js';
import type { Publisher } from '../../publish/publisher.js';
import type { Settings } from '../../settings/settings.js';
import { resolveSubscription } from '../../settings/subscription-config.js';
import { newId } from '../../support/ids.js';
import { onAbort } from '../../support/on-abort.js';
import { Changes, deferred, ignore } from '../../support/promises.js';
import { toBuffer } from '../../support/text.js';
import { bytes } from '../../topics/codecs.js';
import type { Message } from '../../topics/message.js';
import { checkTopicName } from '../../topics/names.js';
import { Namespace } from '../../topics/namespace.js';
import { validate } from '../../topics/schema.js';
import { defineTopic, definitionOf } from '../../topics/topic.js';
import { isTransient } from '../../transport/explain.js';
import {
  ANSWER_HEADER,
  PERMANENT_HEADER,
  REPLY_HEADER,
  replyAddress,
} from '../../transport/reply-address.js';
import { checkRequestOptions, noAnswer, remoteError, replySchemaOf, requestAborted } from './options.js';

const REPLY_PREFETCH = 1_024;

interface Call {
  answer(reply: Message): void;
  fail(error: unknown): void;
}

/** Sends a bus's requests, and matches each reply that arrives at the bus's reply address to its request. */
export class Requester {
  readonly #brokers: Brokers;
  readonly #settings: Settings;
  readonly #publisher: Publisher;
  readonly #token = newId();
  readonly #calls = new Map<string, Call>();
  #lastCall = 0;
  #replies: BrokerSubscription | undefined;
  #listening: Promise<void> | undefined;

  constructor(brokers: Brokers, settings: Settings, publisher: Publisher) {
    this.#brokers = brokers;
    this.#settings = settings;
    this.#publisher = publisher;
  }

  /** Why replies cannot arrive, while that is so. */
  get problem(): BuswayError | undefined {
    return this.#replies?.problem;
  }

  async request(topic: unknown, data: unknown, options: RequestOptions = {}): Promise<unknown> {
    const name = checkTopicName(definitionOf(topic)?.name ?? topic);
    const timeoutMs = checkRequestOptions(options);
    const { signal } = options;
    const deadline = performance.now() + timeoutMs;
    const id = (++this.#lastCall).toString(36);
    const reply = deferred<Message>();
    this.#calls.set(id, { answer: reply.resolve, fail: reply.reject });

    const timer = setTimeout(
      () => reply.reject(noAnswer(name, timeoutMs, this.#brokers.connections.problem)),
      timeoutMs,
    );
    const forgetSignal = signal ? onAbort(signal, () => reply.reject(requestAborted(signal))) : ignore;
    this.#send(id, topic, data, options, deadline).catch(reply.reject);
    try {
      return this.#read(await reply.promise, topic, name);
    } finally {
      clearTimeout(timer);
      forgetSignal();
      this.#calls.delete(id);
    }
  }

  /** Rejects the requests that are still waiting, and resolves once the reply address is closed. */
  async close(timeoutMs: number): Promise<void> {
    const message = 'The bus closed before this request was answered. It may or may not have been handled.';
    for (const call of this.#calls.values()) call.fail(new BuswayError(message, { code: 'CLOSED' }));
    this.#calls.clear();
    await this.#replies?.close({ timeoutMs });
  }

  async #send(
    id: string,
    topic: unknown,
    data: unknown,
    options: RequestOptions,
    deadline: number,
  ): Promise<void> {
    let listening = false;
    while (!listening && this.#calls.has(id)) {
      // Like a publish, a request waits out an outage until its timeout.
      listening = await this.#listen().then(
        () => true,
        (error) => (isTransient(error) ? false : Promise.reject(error)),
      );
    }
    const leftMs = deadline - performance.now();
    if (!this.#calls.has(id) || leftMs < 1) return;
    const ownHeaders = { [REPLY_HEADER]: `${this.#token}.${id}` };
    await this.#publisher.publish(
      topic,
      data,
      { ...options, ttlMs: leftMs, timeoutMs: leftMs },
      { ownHeaders },
    );
  }

  #listen(): Promise<void> {
    this.#listening ??= this.#openAddress().catch((error) => {
      this.#listening = undefined;
      throw error;
    });
    return this.#listening;
  }

  #openAddress(): Promise<void> {
    const address = replyAddress(this.#token);
    const settings = { ...this.#settings, namespace: new Namespace(undefined), use: [] };
    const onReply = (reply: Message) => this.#calls.get(reply.id)?.answer(reply);
    // The address's name is reserved, so the subscription is resolved under an ordinary name and then given
    // the real one. It takes bytes, because each request decodes its reply with its own topic's codec.
    const definition = defineTopic('replies', { codec: bytes });
    const config = resolveSubscription(this.#brokers.connections.transport, settings, definition, onReply, {
      name: 'replies',
      prefetch: REPLY_PREFETCH,
    });
    const ref = { name: address, ordered: undefined, reply: true };
    const sources = [{ name: address, definition, ref, matches: (topic: string) => topic === address }];
    this.#replies = new BrokerSubscription({ ...config, sources }, this.#brokers, settings, new Changes());
    return this.#replies.open();
  }

  async #read(reply: Message, topic: unknown, name: string): Promise<unknown> {
    const { incoming } = AttemptMessage.deliveryOf(reply);
    const answer = incoming.headers?.[ANSWER_HEADER];
    if (answer === 'error')
      throw remoteError(
        toBuffer(incoming.body).toString(),
        incoming.headers?.[PERMANENT_HEADER] !== undefined,
      );
    const codec = definitionOf(topic)?.options.codec;
    const definition = defineTopic(name, { codec });
    const value =
      answer === 'nothing' ? undefined : await readData(incoming, reply, definition, this.#settings);
    const schema = replySchemaOf(topic);
    return schema ? validate(schema, value, `${name} (reply)`) : value;
  }
}
