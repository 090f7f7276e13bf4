import type { TopicSender } from './topic-sender.js';

const SENDERS_BEFORE_SWEEP = 10_000;

/** Holds a sender for each topic in use. When there are many, the unused ones are swept out. */
export class TopicSenders {
  readonly #byName = new Map<string, TopicSender>();
  readonly #create: (name: string) => TopicSender;
  #sweepAt = SENDERS_BEFORE_SWEEP;

  constructor(create: (name: string) => TopicSender) {
    this.#create = create;
  }

  get(name: string): TopicSender {
    return this.#byName.get(name) ?? this.#add(name);
  }

  #add(name: string): TopicSender {
    const sender = this.#create(name);
    if (this.#byName.size >= this.#sweepAt) {
      for (const [each, { unused }] of this.#byName) if (unused) this.#byName.delete(each);
      this.#sweepAt = Math.max(SENDERS_BEFORE_SWEEP, this.#byName.size * 2);
    }
    this.#byName.set(name, sender);
    return sender;
  }
}
