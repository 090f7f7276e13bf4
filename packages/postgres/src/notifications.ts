import type { DatabaseEvents } from '@busway/core/database';
import { newId } from '@busway/core/internal';
import type { ControlConnection } from './control-connection.js';
import { query, quoteSchema } from './sql.js';

// The channel is the schema's name, and a payload is the sender followed by the queues that it added to.

/** Stands for the outbox and the delayed messages. */
const ANY_QUEUE = 0;
export const OUTBOX_PAYLOAD = `outbox ${ANY_QUEUE}`;

export function wake(events: DatabaseEvents, queues: readonly number[]): void {
  events.arrived(queues);
  if (queues.includes(ANY_QUEUE)) events.changed();
}

/** Resolves to the name under which this connection sends, so that it can tell its own. */
export async function listen(
  { client }: ControlConnection,
  schema: string,
  events: DatabaseEvents,
): Promise<string> {
  const self = newId();
  client.on('notification', ({ payload = '' }) => {
    const [sender, ...queues] = payload.split(' ');
    // Another client may announce its insert with a bare NOTIFY.
    if (sender !== self) wake(events, queues.length > 0 ? queues.map(Number) : [ANY_QUEUE]);
  });
  await query(client, `LISTEN ${quoteSchema(schema)}`);
  return self;
}
