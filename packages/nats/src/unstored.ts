import {
  type Consumer,
  type ConsumerRequest,
  type DeliverySink,
  isPattern,
  matcher,
  type Producer,
  readEnvelope,
} from '@busway/core/driver';
import type { Msg } from '@nats-io/transport-node';
import type { Client } from './client.js';
import { headersOf } from './client-internals.js';
import { subjectsOf } from './subjects.js';

// Messages that no stream keeps: all those of core NATS, and JetStream's replies.

const MISSED_WHILE_AWAY =
  'Core NATS kept nothing that was published while this subscription was disconnected. The server also ' +
  'disconnects a slow consumer. Use JetStream, with nats://, to miss nothing.';

export function publisher(client: Client, subject: string): Producer {
  return {
    async send(batch) {
      const publishes = client.newBatch();
      const errors = batch.map((message) => publishes.addMessage(subject, message));
      publishes.send();
      let denial: Error | undefined;
      const forget = client.onDenied((denied, error) => {
        if (denied === subject) denial = error;
      });
      await client.flush().finally(forget);
      if (denial) throw denial;
      return errors;
    },
  };
}

export async function subscribe(
  client: Client,
  { group, sources, previous }: ConsumerRequest,
  sink: DeliverySink,
): Promise<Consumer> {
  const onError = (error: Error) => sink.fail(error);
  const listeners = sources.flatMap(({ name }) => {
    // A known name spares decoding the subject.
    const topic = isPattern(name) ? undefined : name;
    const offer = (message: Msg) =>
      sink.offer(readEnvelope(topic ?? message.subject, message.data, headersOf(message)));
    // A leading wildcard also brings a copy of the server's and the clients' own traffic, such as `_INBOX.>`.
    const matches = matcher(name);
    const onMessage = /^[*#]/.test(name)
      ? (message: Msg) => matches(message.subject) && offer(message)
      : offer;
    return subjectsOf(name).map((subject) => client.listen(subject, { queue: group, onMessage, onError }));
  });
  const close = async () => {
    for (const listener of listeners) listener.close();
  };
  try {
    await client.connection.flush();
  } catch (error) {
    await close();
    throw error;
  }
  if (previous && !sources[0]?.reply) sink.dropped(undefined, MISSED_WHILE_AWAY);
  return {
    async stop() {
      await Promise.all(listeners.map((listener) => listener.drain()));
    },
    close,
  };
}
