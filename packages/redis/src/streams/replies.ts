import type { Consumer, DeliverySink, Producer } from '@busway/core/driver';
import { fromFrame, toFrame } from '../frame.js';
import { BLOCK_MS } from './block-time.js';
import type { DriverContext } from './driver-context.js';
import { PUSH_EXPIRING } from './scripts.js';

// A reply address is a list, which Redis deletes whenever it is empty. Pub/Sub would need an ACL
// of its own, and disconnects a subscriber to whom two of the largest replies are under way.

/** How long replies wait for a bus that crashed or lost its connection. */
const REPLY_LIFETIME_MS = 60_000;

export function replyProducer({ client, keys }: DriverContext, address: string): Producer {
  return {
    async send(batch) {
      await client.run(PUSH_EXPIRING, [keys.of(address)], [REPLY_LIFETIME_MS, ...batch.map(toFrame)]);
      return undefined;
    },
  };
}

export async function receiveReplies(
  context: DriverContext,
  address: string,
  sink: DeliverySink,
): Promise<Consumer> {
  const key = context.keys.of(address);
  // If this user may not access the key, the request then fails with that reason, and not with a timeout.
  await context.client.call('llen', [key]);
  const socket = await context.openReader((error) => sink.fail(error));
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
    // Only a shutdown calls this, so no replacement will want the waiting replies.
    async stop() {
      await close();
      await context.client.call('del', [key]);
    },
    close,
  };
}
