import { startBroker } from '@busway/brokers';
import { eventually, expectRoundTrip, nothing, open } from '@busway/test-kit';
import { expect, test } from 'vitest';

test('a subscription that was away during an outage says that it may have missed messages', async () => {
  await using broker = await startBroker('redis', { own: true });
  const reports = [];
  const onError = ({ message }) => /missed/.test(message) && reports.push(message);
  const bus = await open(broker.url.replace('redis:', 'redis+pubsub:'), { onError });
  await bus.subscribe('prices', nothing, { name: 'ticker' });
  await expectRoundTrip(bus);
  expect(reports).toEqual([]);
  await broker.control.kill();
  await broker.control.restart();
  await eventually(() =>
    expect(reports).toEqual([expect.stringMatching(/"ticker" may have .* kept nothing/)]),
  );
});
