import { startBroker } from '@busway/brokers';
import { eventually, expectRoundTrip, nothing, open, record } from '@busway/test-kit';
import { expect, test } from 'vitest';

test('a subscription that was away during an outage says that it may have missed messages', async () => {
  await using broker = await startBroker('nats', { own: true });
  const reports = [];
  const onError = ({ message }) => /missed/.test(message) && reports.push(message);
  const bus = await open(broker.url.replace('nats:', 'nats+core:'), { onError });
  await bus.subscribe('prices', nothing, { name: 'ticker' });
  await expectRoundTrip(bus);
  expect(reports).toEqual([]);
  await broker.control.kill();
  await broker.control.restart();
  await eventually(() =>
    expect(reports).toEqual([expect.stringMatching(/"ticker" may have .* kept nothing/)]),
  );
});

test("a leading wildcard passes over the clients' own traffic", async () => {
  await using broker = await startBroker('nats', { own: true });
  const errors = [];
  const bus = await open(broker.url.replace('nats:', 'nats+core:'), {
    onError: (error) => errors.push(error),
  });
  const { received } = await record(bus, '#');
  await bus.respond('ask', () => 'answer');
  await bus.request('ask', 'question');
  await bus.publish('tell', 'last');
  expect([await received(2), errors]).toEqual([['question', 'last'], []]);
});
