import { invalidConfig, notProvisioned, type SourceRef } from '@busway/core/driver';
import type { Channel } from 'amqplib';
import { type Client, ignore } from './client.js';
import {
  ACCESS_REFUSED,
  type Difference,
  differenceIn,
  isMissing,
  PRECONDITION_FAILED,
  replyCode,
} from './diagnose.js';
import { deadLetterQueue, groupQueue, routingKey } from './names.js';
import type { QueueType } from './options.js';

export const MAX_DELIVERIES = 2 ** 31 - 1;
const ONE_CONSUMER = 'x-single-active-consumer';
/** How long a broadcast's queue waits for a subscriber that crashed or lost its connection. */
const BROADCAST_EXPIRY_MS = 60_000;

const QUEUE_ARGUMENTS = {
  classic: { 'x-queue-type': 'classic' },
  // With no limit, 3.x requeues to the back, and 4.x drops a message after 20 deliveries.
  quorum: { 'x-queue-type': 'quorum', 'x-delivery-limit': MAX_DELIVERIES },
};

export type Settings = Readonly<Record<string, unknown>>;

export interface GroupQueue {
  readonly name: string;
  readonly source: string;
  readonly ordered: boolean;
  /** How many messages waited in it. `undefined` if the server would not confirm all of its settings. */
  readonly backlog: number | undefined;
}

/** What a declaration showed: the server's answer if it agreed, or else the first difference, if it named one. */
interface Declared<Answer> {
  readonly answer?: Answer;
  readonly difference?: Difference | undefined;
}

/** Creates what is missing on the broker, and adopts what is there. */
export class Topology {
  readonly exchange: string;
  readonly queueType: QueueType;
  /** What this connection has learnt of each resource that differs from what it would have created. */
  readonly adopted = new Map<string, Settings>();
  readonly #client: Client;
  readonly #provision: boolean;
  #channel: Channel | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(client: Client, exchange: string, queueType: QueueType, provision: boolean) {
    this.exchange = exchange;
    this.#client = client;
    this.queueType = queueType;
    this.#provision = provision;
  }

  async ensureExchange(): Promise<void> {
    const { exchange } = this;
    const resource = `the exchange "${exchange}"`;
    const { difference } = await this.#ensure(
      resource,
      (channel) => channel.checkExchange(exchange),
      (channel) => channel.assertExchange(exchange, 'topic', { durable: true }),
    );
    this.#note(resource, difference ? { [difference.setting]: difference.current } : {});
    if (difference?.setting !== 'type') return;
    throw invalidConfig(`amqp: the exchange "${exchange}" is not a topic exchange. Name one that is.`);
  }

  /** Resolves to the queue as it is, which may not be ordered as `source` asks. */
  async ensureGroupQueue(group: string, source: SourceRef): Promise<GroupQueue> {
    const key = routingKey(source.name);
    const name = groupQueue(this.exchange, group, source.name);
    const found = await this.#ensureQueue(name, source.ordered ?? source.prefersOrder === true);
    // Also when it existed: its creator may have died before binding it.
    if (this.#provision) await this.#bind(name, key);
    return { name, source: source.name, ...found };
  }

  async ensureDeadLetterQueue(group: string): Promise<void> {
    await this.#ensureQueue(deadLetterQueue(this.exchange, group), false);
  }

  /** Resolves to its backlog. It is durable, since 4.x deprecates transient queues that outlive their connection. */
  async declareBroadcastQueue(name: string, sources: readonly SourceRef[]): Promise<number> {
    const keys = sources.map((source) => routingKey(source.name));
    const options = { durable: true, expires: BROADCAST_EXPIRY_MS, arguments: QUEUE_ARGUMENTS.classic };
    const { messageCount } = await this.#call((channel) => channel.assertQueue(name, options));
    for (const key of keys) await this.#bind(name, key);
    return messageCount;
  }

  async deleteQueue(name: string): Promise<void> {
    await this.#call((channel) => channel.deleteQueue(name));
    this.adopted.delete(theQueue(name));
  }

  /** How many messages wait in the queue, without those that a consumer holds. `undefined` if it is missing. */
  async countReady(name: string): Promise<number | undefined> {
    return (await this.#find((channel) => channel.checkQueue(name)))?.messageCount;
  }

  /** Whether the server says that there is no such queue. A refusal to say does not count. */
  async lacksQueue(name: string): Promise<boolean> {
    return this.#call((channel) => channel.checkQueue(name)).then(() => false, isMissing);
  }

  async #bind(queue: string, key: string): Promise<void> {
    await this.#call((channel) => channel.bindQueue(queue, this.exchange, key));
  }

  /** A queue is ordered if it has one active consumer. Where the server will not say, it is taken to be as asked. */
  async #ensureQueue(name: string, ordered: boolean): Promise<Pick<GroupQueue, 'ordered' | 'backlog'>> {
    const own = { ...QUEUE_ARGUMENTS[this.queueType], [ONE_CONSUMER]: ordered || undefined };
    const differences: Record<string, unknown> = {};
    // Each refusal gives away one argument, and another's queue may have several.
    for (;;) {
      const { answer, difference } = await this.#ensure(
        theQueue(name),
        (channel) => channel.checkQueue(name),
        (channel) => channel.assertQueue(name, { durable: true, arguments: { ...own, ...differences } }),
      );
      if (difference && !(difference.setting in differences)) {
        differences[difference.setting] = difference.current;
        continue;
      }
      this.#note(theQueue(name), differences, own);
      return { ordered: { ...own, ...differences }[ONE_CONSUMER] === true, backlog: answer?.messageCount };
    }
  }

  /** AMQP cannot read settings: a declaration, which never changes what exists, is the only way to learn of them. */
  async #ensure<Answer>(
    resource: string,
    check: Request,
    declare: Request<Answer>,
  ): Promise<Declared<Answer>> {
    if (!this.#provision && !(await this.#find(check))) throw notProvisioned('amqp', resource);
    try {
      return { answer: await this.#call(declare) };
    } catch (error) {
      const refused = replyCode(error) === PRECONDITION_FAILED || replyCode(error) === ACCESS_REFUSED;
      if (!refused || !(await this.#find(check))) throw error;
      return { difference: differenceIn(error as Error) };
    }
  }

  #note(resource: string, differences: Settings, own?: Settings): void {
    if (Object.keys(differences).length > 0) this.adopted.set(resource, { ...own, ...differences });
    else this.adopted.delete(resource);
  }

  async #find<Answer>(check: Request<Answer>): Promise<Answer | undefined> {
    try {
      return await this.#call(check);
    } catch (error) {
      if (isMissing(error)) return undefined;
      throw error;
    }
  }

  /** One at a time, as a refusal closes the channel and would take the requests behind it along. */
  #call<Answer>(request: Request<Answer>): Promise<Answer> {
    const answer = this.#turn.then(async () => {
      this.#channel ??= (await this.#client.channel()).once('close', () => {
        this.#channel = undefined;
      });
      return request(this.#channel);
    });
    this.#turn = answer.catch(ignore);
    return answer;
  }
}

type Request<Answer = unknown> = (channel: Channel) => Promise<Answer>;

function theQueue(name: string): string {
  return `the queue "${name}"`;
}
