import {
  ChangeMessageVisibilityBatchCommand,
  DeleteMessageBatchCommand,
  GetQueueAttributesCommand,
  ListQueueTagsCommand,
  type Message,
  type QueueAttributeName,
  ReceiveMessageCommand,
  SendMessageBatchCommand,
  TagQueueCommand,
} from '@aws-sdk/client-sqs';
import type { Envelope } from '@busway/core/driver';
import { allEnded } from '@busway/core/internal';
import { type BatchAnswer, entryErrors, inRequests } from './batch.js';
import type { Client, RequestOptions } from './client.js';
import { isDenied, mayPass, unlessMissing } from './diagnose.js';
import { type Encoded, encode } from './message.js';

export type Attributes = Partial<Record<QueueAttributeName, string>>;
export type Tags = Record<string, string>;

export interface Poll {
  readonly count: number;
  readonly waitSeconds: number;
  readonly leaseSeconds: number;
}

/** One SQS queue. A handle is a receipt handle. */
export class Queue {
  readonly name: string;
  readonly url: string;
  readonly fifo: boolean;
  readonly #client: Client;

  constructor(client: Client, name: string, url: string) {
    this.#client = client;
    this.name = name;
    this.url = url;
    this.fifo = name.endsWith('.fifo');
  }

  /** @param cancelled Stops the retries, and leaves a request under way to `signal`. */
  async receive(poll: Poll, signal?: AbortSignal, cancelled = signal): Promise<Message[]> {
    const client = this.#client;
    const command = new ReceiveMessageCommand({
      QueueUrl: this.url,
      MaxNumberOfMessages: poll.count,
      WaitTimeSeconds: poll.waitSeconds,
      VisibilityTimeout: poll.leaseSeconds,
      MessageAttributeNames: ['All'],
      MessageSystemAttributeNames: this.fifo ? ['SentTimestamp', 'MessageGroupId'] : ['SentTimestamp'],
    });
    const { Messages = [] } = await client.patiently(() => {
      cancelled?.throwIfAborted();
      return client.call((options) => client.sqs.send(command, options), signal, poll.waitSeconds * 1_000);
    });
    return Messages;
  }

  async send(messages: readonly Envelope[]): Promise<void> {
    const encoded = messages.map((message) => encode(message, this.fifo));
    const refused = await this.#each(
      inRequests(encoded, ({ size }) => size),
      (entries, options) => this.#sendBatch(entries, options),
    );
    for (const error of refused.values()) throw error;
  }

  /** One request, which is not repeated. */
  sendOnce(entries: readonly Encoded[]): Promise<BatchAnswer> {
    return this.#client.call((options) => this.#sendBatch(entries, options));
  }

  /** Resolves to how many of the handles still held their message. */
  async delete(handles: readonly string[]): Promise<number> {
    const refused = await this.#each(inRequests(handles), (entries, options) => {
      const Entries = entries.map((ReceiptHandle, id) => ({ Id: `${id}`, ReceiptHandle }));
      return this.#client.sqs.send(new DeleteMessageBatchCommand({ QueueUrl: this.url, Entries }), options);
    });
    return handles.length - refused.size;
  }

  /** Hides the messages for that long from now. Resolves to the handles that no longer hold theirs. */
  async setVisibility(handles: readonly string[], seconds: number): Promise<Set<string>> {
    const refused = await this.#each(inRequests(handles), (entries, options) => {
      const Entries = entries.map((ReceiptHandle, id) => ({
        Id: `${id}`,
        ReceiptHandle,
        VisibilityTimeout: seconds,
      }));
      const command = new ChangeMessageVisibilityBatchCommand({ QueueUrl: this.url, Entries });
      return this.#client.sqs.send(command, options);
    });
    return new Set(refused.keys());
  }

  /** `undefined` if the queue has gone. */
  async attributes(...AttributeNames: QueueAttributeName[]): Promise<Attributes | undefined> {
    const command = new GetQueueAttributesCommand({ QueueUrl: this.url, AttributeNames });
    const answer = await this.#client.persist((options) =>
      this.#client.sqs.send(command, options).catch(unlessMissing),
    );
    return answer && { ...answer.Attributes };
  }

  /** None if the queue has gone. */
  async tags(): Promise<Partial<Tags>> {
    const command = new ListQueueTagsCommand({ QueueUrl: this.url });
    const answer = await this.#client.persist((options) =>
      this.#client.sqs.send(command, options).catch(unlessMissing),
    );
    return answer?.Tags ?? {};
  }

  async tag(Tags: Tags): Promise<void> {
    const command = new TagQueueCommand({ QueueUrl: this.url, Tags });
    await this.#client.persist((options) => this.#client.sqs.send(command, options));
  }

  #sendBatch(entries: readonly Encoded[], options: RequestOptions): Promise<BatchAnswer> {
    const Entries = entries.map(({ text, fields }, id) => ({ Id: `${id}`, MessageBody: text, ...fields }));
    return this.#client.sqs.send(new SendMessageBatchCommand({ QueueUrl: this.url, Entries }), options);
  }

  /** Repeats only the entries that failed in passing. Resolves to those that were refused for good. */
  async #each<Entry>(
    requests: readonly Entry[][],
    send: (entries: readonly Entry[], options: RequestOptions) => Promise<BatchAnswer>,
  ): Promise<Map<Entry, Error>> {
    const refused = new Map<Entry, Error>();
    const finish = (entries: readonly Entry[]) => {
      let left = entries;
      return this.#client.patiently(async () => {
        const errors = entryErrors(left.length, await this.#client.call((options) => send(left, options)));
        for (const [index, error] of errors.entries())
          if (error && !mayPass(error)) refused.set(left[index] as Entry, error);
        left = left.filter((_, index) => mayPass(errors[index]));
        const problem = errors.find(isDenied) ?? errors.find(mayPass);
        if (problem) throw problem;
      });
    };
    await allEnded(requests.map(finish));
    return refused;
  }
}

export function handleOf(message: Message): string {
  return message.ReceiptHandle as string;
}
