import { expect, test } from 'vitest';
import { never, open, range, until } from '../buses.test-helper.js';

const files = (count) => range(count).map(() => 'x'.repeat(998));

test('a subscription stops fetching at prefetchBytes', async () => {
  const bus = await open();
  const subscription = await bus.subscribe('files', never, { group: 'g', prefetchBytes: 5_000 });
  await bus.publishBatch('files', files(20));
  await until(() => subscription.stats().running === 1);
  expect(subscription.stats().pending).toBe(4);
});

test('a batch does not wait for messages that prefetchBytes keeps out', async () => {
  const bus = await open();
  const sizes = [];
  const options = { group: 'g', prefetchBytes: 5_000, maxSize: 10, maxWaitMs: 60_000 };
  await bus.subscribeBatch('files', (batch) => sizes.push(batch.length), options);
  await bus.publishBatch('files', files(10));
  await until(() => sizes.length === 2);
  expect(sizes).toEqual([5, 5]);
});
