import { expect, test } from 'vitest';
import { Countdown } from './countdown.js';
import { sleep } from './promises.js';

test('the wait ends before the time is over, also after a blocked event loop', async () => {
  // Node keeps one list of timers for each duration. This makes the list of `over` the first to be due.
  const earlier = setTimeout(() => {}, 200);
  await sleep(50);
  const countdown = new Countdown();
  const order = [];
  void countdown.waitOver.then(() => order.push('waitOver'));
  countdown.limit(200);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 250);
  await countdown.over;
  clearTimeout(earlier);
  expect(order).toEqual(['waitOver']);
});
