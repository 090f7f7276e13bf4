import { defineTopic, PermanentError } from '@busway/core';
import { expect } from 'vitest';
import { eventually, nothing, open, range, record, until } from './index.js';

const KEPT = 20;
const MAX_PUBLISHES = 10_000;
const PADDING = 'x'.repeat(4_000);

/**
 * Publishes to an ordered topic until the broker is full. Expects a refusal that says so, two members in
 * turn to drain all that was confirmed, a failed message to be kept, and the same buses to recover.
 * Resolves to the refusal.
 *
 * - `fill` makes the broker full, or lowers its limit so far that publishing soon does.
 * - `whileFull` runs while a member holds messages.
 * - `relieve` makes room after the drain, where draining does not.
 */
export async function expectToOutlastFull(url, { fill = nothing, whileFull = nothing, relieve = nothing }) {
  const topic = defineTopic('jobs', { ordered: true, key: () => 'one' });
  const errors = [];
  const onError = (error) => errors.push(error);
  const [publisher, first, picky] = [await open(url), await open(url, { onError }), await open(url)];
  let proceed;
  const full = new Promise((resolve) => {
    proceed = resolve;
  });
  const handled = [];
  const handle = ({ data }) => full.then(() => handled.push(data.number));
  const member = await first.subscribe(topic, handle, { group: 'workers' });
  const failing = await record(picky, topic, { group: 'picky' }, async ({ data }) => {
    await full;
    if (data.number === 0) throw new PermanentError('Not this one.');
  });

  let confirmed = 0;
  const publish = (options) => publisher.publish(topic, { number: confirmed, padding: PADDING }, options);
  for (; confirmed < KEPT; confirmed++) await publish();
  await failing.received(1);
  await fill();
  let refusal;
  while (!refusal && confirmed < MAX_PUBLISHES) {
    refusal = await publish({ timeoutMs: 2_000 }).then(nothing, (error) => error);
    if (!refusal) confirmed++;
  }
  expect(refusal?.code === 'TIMEOUT' ? refusal.cause : refusal).toMatchObject({
    code: 'OVERLOADED',
    retryable: true,
  });

  await whileFull();
  const closing = member.close();
  proceed();
  await closing;
  const second = await open(url, { onError });
  await second.subscribe(topic, handle, { group: 'workers' });
  await until(() => handled.length >= confirmed);
  expect(handled.slice(0, confirmed)).toEqual(range(confirmed));
  expect(errors).toEqual([]);

  await relieve();
  await eventually(() => publisher.publish(topic, { number: -1 }));
  await until(() => handled.includes(-1) && failing.messages.some(({ data }) => data.number === -1));
  const letters = await publisher.deadLetters('picky').list();
  expect(letters.map(({ body }) => JSON.parse(Buffer.from(body)).number)).toEqual([0]);
  for (const bus of [publisher, second, picky])
    expect(await bus.health()).toMatchObject({ status: 'healthy' });
  return refusal;
}
