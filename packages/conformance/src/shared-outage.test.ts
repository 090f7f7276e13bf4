import { setImmediate as turn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { SharedOutage } from './shared-outage.js';

function recordedOutage() {
  const steps = [];
  const outage = new SharedOutage({
    kill: async () => void steps.push('kill'),
    restart: async () => void steps.push('restart'),
    thaw() {},
  });
  return { steps, outage };
}

test('each step waits for the slowest rule, and reaches the broker once', async () => {
  const { steps, outage } = recordedOutage();
  const rule = (name, prepare) =>
    outage.join(async (broker) => {
      for (const step of ['kill', 'restart']) {
        await prepare();
        steps.push(name);
        await broker[step]();
      }
    });
  await Promise.all([rule('quick', () => {}), rule('slow', turn)]);
  expect(steps).toEqual(['quick', 'slow', 'kill', 'quick', 'slow', 'restart']);
});

test('a rule that fails holds up no other, and the broker is restored after both', async () => {
  const { steps, outage } = recordedOutage();
  const results = await Promise.allSettled([
    outage.join(() => turn().then(() => Promise.reject(new Error('failed')))),
    outage.join(async (broker) => {
      await broker.kill();
      await broker.restart();
      steps.push('passed');
    }),
  ]);
  expect(results.map(({ status }) => status)).toEqual(['rejected', 'fulfilled']);
  expect(steps).toEqual(['kill', 'restart', 'passed', 'kill', 'restart']);
});
