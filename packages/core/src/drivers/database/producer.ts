import type { SourceRef } from '../../transport/consumer.js';
import type { Outgoing } from '../../transport/envelope.js';
import { orderedTakesNoDelay } from '../../transport/refusals.js';
import type { Producer } from '../../transport/transport.js';
import type { DriverContext } from './driver-context.js';
import { mayReorder } from './ordered-topics.js';
import { toRow } from './rows.js';

export async function openProducer(
  { driver, database, orderedTopics }: DriverContext,
  { name, ordered }: SourceRef,
): Promise<Producer> {
  if (ordered) await orderedTopics.record(name);
  const isSuspect = (message: Outgoing) => mayReorder(message, ordered);
  const rowOf = (message: Outgoing) => toRow(name, message);

  return {
    async send(batch) {
      if (!batch.some(isSuspect) || !(await orderedTopics.has(name))) {
        await database.append(name, batch.map(rowOf));
        return undefined;
      }
      const allowed = batch.filter((message) => !isSuspect(message));
      if (allowed.length > 0) await database.append(name, allowed.map(rowOf));
      return batch.map((message) => (isSuspect(message) ? orderedTakesNoDelay(driver, name) : undefined));
    },
  };
}
