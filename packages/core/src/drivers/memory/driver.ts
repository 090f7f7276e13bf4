import { parameter } from '../../config/parameters.js';
import { formatHost, parseUrl } from '../../config/url.js';
import { toBuffer } from '../../support/text.js';
import type { DeliverySink, SourceRef } from '../../transport/consumer.js';
import type { DeadLetterStore } from '../../transport/dead-letter-store.js';
import type { Envelope, Incoming, Outgoing } from '../../transport/envelope.js';
import { notProvisioned } from '../../transport/explain.js';
import { orderedTakesNoDelay } from '../../transport/refusals.js';
import type { Connection, Driver, Producer, Transport } from '../../transport/transport.js';
import { MemoryBroker } from './broker.js';
import { MemoryConsumer } from './consumer.js';
import { memoryInspector } from './inspector.js';
import type { Entry } from './queue.js';

const LETTERS_PER_PAGE = 256;
const namedBrokers = new Map<string, MemoryBroker>();

export const memoryDriver: Driver = {
  schemes: ['memory'],
  create(url): Transport {
    const { hosts, path, parameters } = parseUrl(url, { retain: parameter.wholeNumber(0) });
    const name = [hosts.map(formatHost).join(','), path.replace(/\/$/, '')].filter(Boolean).join('/');
    const { retain = 0 } = parameters;
    const broker = namedBrokers.get(name) ?? new MemoryBroker();
    if (name !== '') namedBrokers.set(name, broker);
    return {
      name: 'memory',
      address: `memory://${name}`,
      capabilities: {
        groups: 'durable',
        wildcards: true,
        ordered: true,
        replay: retain > 0,
        delay: true,
        priority: true,
        transactions: false,
        listing: true,
        backlog: true,
        maxMessageBytes: 16 * 1024 * 1024,
      },
      connect: async ({ provision }) => connection(broker, retain, provision),
    };
  },
};

function connection(broker: MemoryBroker, retain: number, provision: boolean): Connection {
  const detach = broker.attach(retain);
  return {
    sendLimits: { maxMessages: 1024, maxBytes: Infinity, maxBatchesInFlight: Infinity },
    inspector: memoryInspector(broker),
    producer: async (topic) => producer(broker, topic),
    async consume(request, sink: DeliverySink<Entry>) {
      const { group, sources } = request;
      const missing =
        group !== undefined && !provision && sources.find(({ name }) => !broker.hasGroupQueue(group, name));
      if (missing) throw notProvisioned('memory', `the group "${group}" on "${missing.name}"`);
      for (const { name, ordered } of sources) if (ordered) broker.orderedTopics.add(name);
      return new MemoryConsumer(broker, request, sink);
    },
    deadLetters: (group) => deadLetters(broker, group),
    async deleteGroup(group, sources) {
      for (const { name } of sources) broker.deleteGroupQueue(group, name);
    },
    ping: async () => {},
    close: async () => detach(),
  };
}

function producer(broker: MemoryBroker, { name: topic, ordered }: SourceRef): Producer {
  if (ordered) broker.orderedTopics.add(topic);
  return {
    async send(batch) {
      // Yield to the event loop as a real broker would, so that a publishing loop starves no timer.
      await new Promise(setImmediate);
      let errors: unknown[] | undefined;
      for (let index = 0; index < batch.length; index++) {
        const message = batch[index] as Outgoing;
        const { delayMs, priority = 0 } = message;
        if ((delayMs || priority) && ordered === undefined && broker.orderedTopics.has(topic)) {
          errors ??= Array(batch.length).fill(undefined);
          errors[index] = orderedTakesNoDelay('memory', topic);
        } else if (delayMs) broker.appendAfter(delayMs, received(topic, message), priority);
        else broker.append(received(topic, message), priority);
      }
      broker.dispatch(topic);
      return errors;
    },
  };
}

function deadLetters(broker: MemoryBroker, group: string): DeadLetterStore<string> {
  const letters = broker.deadLetters.get(group) ?? new Map<string, Incoming>();
  return {
    async add(letter, ref) {
      broker.deadLetters.set(group, letters.set(ref, received('', letter)));
    },
    async open() {
      const atStart = Array.from(letters, ([handle, letter]) => ({ handle, letter }));
      return {
        next: async () => atStart.splice(0, LETTERS_PER_PAGE),
        remove: async (refs) => refs.filter((ref) => letters.delete(ref)).length,
        async redrive(moves) {
          const present = moves.filter(({ handle }) => letters.delete(handle));
          for (const { source, message } of present)
            broker.redrive(group, source.name, { ...received('', message), redriven: true });
          return present.length;
        },
      };
    },
  };
}

function received(topic: string, message: Envelope): Incoming {
  const { id, key, timestamp, contentType, version, expiresAt, headers, body } = message;
  return { topic, id, key, timestamp, contentType, version, expiresAt, headers, body: toBuffer(body) };
}
