import { type ListedGroup, mapName, type SourceRef } from '@busway/core/driver';

// These names are stored data, and stated in docs/wire/gcp-pubsub.md. No name of an application holds a `~`.

/** All buses share one topic for replies, since a topic never expires and a crashed bus would leave its own. */
const REPLY_TOPIC = 'busway.replies~~';
/** The attribute of a reply that holds its reply address. */
export const ADDRESS_ATTRIBUTE = 'busway-to';

/** A subscription and its topic, by their full paths. */
export interface Queue {
  readonly topic: string;
  readonly subscription: string;
  readonly filter?: string;
}

function toId(name: string): string {
  return mapName(/^(?!goog)[a-z].{2}/i.test(name) ? name : `busway~~${name}`, { maxLength: 255 });
}

/** Undoes `toId`, except for a name that was cut short. */
export function nameAt(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1).replace(/^busway~~/, '');
}

/** The group that reads this subscription, and its topic unless it holds dead letters or redriven messages. */
export function readerOf(subscription: string): ListedGroup | undefined {
  const name = nameAt(subscription);
  const [, owner] = /^busway\.(?:dead|redrive)~~([^~]+)/.exec(name) ?? [];
  if (owner) return { group: owner };
  const [, group, source] = /^([^~]+)~([^~]+)$/.exec(name) ?? [];
  return group === undefined ? undefined : { group, source };
}

export class Names {
  readonly #project: string;

  constructor(project: string) {
    this.#project = project;
  }

  topic(name: string): string {
    return `projects/${this.#project}/topics/${toId(name)}`;
  }

  get replyTopic(): string {
    return this.topic(REPLY_TOPIC);
  }

  group(group: string, topic: string): Queue {
    return this.#queue(topic, `${group}~${topic}`);
  }

  broadcast(id: string, { name, reply }: SourceRef): Queue {
    const queue = this.#queue(reply ? REPLY_TOPIC : name, `busway.broadcast~~${id}~${name}`);
    return reply ? { ...queue, filter: `attributes.${ADDRESS_ATTRIBUTE} = "${name}"` } : queue;
  }

  redriven(group: string, topic: string): Queue {
    return this.#queue(`busway.redrive~~${group}~${topic}`);
  }

  deadLetters(group: string): Queue {
    return this.#queue(`busway.dead~~${group}`);
  }

  #queue(topic: string, subscription = topic): Queue {
    return {
      topic: this.topic(topic),
      subscription: `projects/${this.#project}/subscriptions/${toId(subscription)}`,
    };
  }
}
