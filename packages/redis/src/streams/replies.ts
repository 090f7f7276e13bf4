import type { Consumer, DeliverySink, Producer } from '@busway/core/driver';
import { fromFrame, toFrame } from '../frame.js';
import { BLOCK_MS } from './blocking-reader.js';
import { PUSH_EXPIRING } from './scripts.js';
import type { Server } from './server.js';

// A reply address is a list, which Redis deletes whenever it is empty. Pub/Sub would need an ACL
// of its own, and disconnects a subscriber to whom two of the largest replies are under way.

/** How long replies wait for a bus that crashed or lost its connection. */
const REPLY_LIFETIME_MS = 60_000;

export function replyProducer({ client, keys }: Server, address: string): Producer {
  return {
    async send(batch) {
      await client.run(PUSH_EXPIRING, [keys.of(address)], [REPLY_LIFETIME_MS, ...batch.map(toFrame)]);
      return undefined;
    },
  };
}

export async function receiveReplies(server: Server, address: string, sink: DeliverySink): Promise<Consumer> {
  const key = server.keys.of(address);
  // Fails the request with the reason, not a timeout, if this user may not have the key.
  await server.client.call('llen', [key]);
  const socket = await server.openReader((error) => sink.fail(error));
  let stopped = false;

  async function fetch(): Promise<void> {
    while (await sink.ready()) {
      if (sink.room === 0) continue;
      const args = [BLOCK_MS / 1000, 1, key, 'LEFT', 'COUNT', sink.room];
      const popped = await socket.callBinary<[key: Buffer, frames: Buffer[]] | null>('blmpop', args);
      if (stopped) return;
      for (const frame of popped?.[1] ?? []) sink.deliver(fromFrame(address, frame), undefined);
    }
  }
  fetch().catch((error) => stopped || sink.fail(error));

  async function close(): Promise<void> {
    stopped = true;
    socket.close();
  }
  return {
    // Only a shutdown calls this, so no successor will want the replies.
    async stop() {
      await close();
      await server.client.call('del', [key]);
    },
    close,
  };
}
