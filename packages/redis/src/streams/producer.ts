import { type Outgoing, type Producer, transientError } from '@busway/core/driver';
import { writeMeta } from '@busway/core/internal';
import { SEND_LIMITS } from '../client.js';
import { type Argument, SizedArguments } from '../command.js';
import { diagnose } from '../diagnose.js';
import type { DriverContext } from './driver-context.js';
import { toFields } from './message.js';
import { APPEND, APPEND_PLAIN } from './scripts.js';

export async function openProducer(
  { writer, keys, catalog, trimmer }: DriverContext,
  topic: string,
): Promise<Producer> {
  const { client } = writer;
  const stream = keys.of(topic);

  function refused(error: unknown): never {
    if (diagnose(error)?.code === 'OVERLOADED') trimmer.makeRoom(stream);
    throw error;
  }

  // Trimming here covers a publisher that never lives long enough for the timer.
  await Promise.all([catalog.ensure(stream).catch(refused), trimmer.trim([stream])]);

  /** One command for a batch costs the client a fraction of one for each message. */
  function append(batch: readonly Outgoing[]): Promise<unknown> {
    if (batch.length === 1)
      return client.call('xadd', [stream, 'NOMKSTREAM', '*', ...toFields(batch[0] as Outgoing)]);
    if (batch.every(({ headers, body }) => headers === undefined && typeof body === 'string')) {
      const entries = new SizedArguments();
      for (const message of batch) {
        const meta = writeMeta(message);
        entries.add(message.body as string, message.size);
        entries.add(meta, meta.length);
      }
      return client.run(APPEND_PLAIN, [stream], [entries]);
    }
    const args: Argument[] = [APPEND, 1, stream];
    for (const message of batch) {
      const fields = toFields(message);
      args.push(fields.length, ...fields);
    }
    return client.call('eval', args);
  }

  return {
    async send(batch) {
      const reply = writer.confirmed(append(batch));
      if (batch.length === SEND_LIMITS.maxMessages) client.flush();
      if (!(await reply.catch(refused))) throw transientError(`redis: the stream "${stream}" was deleted.`);
      trimmer.touch(stream);
      return undefined;
    },
  };
}
