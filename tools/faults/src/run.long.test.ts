import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isExcused, startBroker } from '@busway/brokers';
import { test } from 'vitest';
import { passed, report } from './report.js';
import { run } from './run.js';

async function runOn(name, plan, { skip, onTestFinished }) {
  const broker = await startBroker(name, { proxy: true }).catch((error) =>
    isExcused(name, error) ? skip(error.message) : Promise.reject(error),
  );
  const folder = await mkdtemp(join(tmpdir(), 'busway-faults-'));
  onTestFinished(() => broker.stop().then(() => rm(folder, { recursive: true })));
  return run(broker, { seed: 9, messages: 2_000, patienceMs: 90_000, folder, ...plan });
}

test.concurrent.for(['redis', 'postgres'])(
  'a short run on %s loses nothing and keeps the order',
  { timeout: 400_000 },
  async (name, context) => {
    const result = await runOn(name, { faults: 4 }, context);
    context.expect(result).toMatchObject({ faults: 4, lost: [], outOfOrder: [], trouble: undefined });
    context.expect(result.handled).toBeGreaterThanOrEqual(2_000);
  },
);

test.concurrent('a transport that loses one message is caught', async (context) => {
  const driverModule = new URL('./lossy-driver.test-helper.js', import.meta.url).href;
  const result = await runOn('sqlite', { faults: 0, patienceMs: 20_000, driverModule }, context);
  context.expect(passed(result)).toBe(false);
  context.expect(result.lost).toEqual(['ordered 0.3 #5']);
  context.expect(report(new Map([['lossy', result]]))).toContain('lossy: lost ordered 0.3 #5');
}, 120_000);
