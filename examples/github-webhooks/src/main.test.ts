import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { BrokerUnavailable, brokerNames, isExcused } from '@busway/brokers';
import { NEEDS_LONG, testsAddOnsOn } from '@busway/test-kit/tiers';
import { expect, test } from 'vitest';

const NO_BROKER = 2;

const demo = (...args) =>
  promisify(execFile)(process.execPath, [
    fileURLToPath(new URL('../dist/main.js', import.meta.url)),
    ...args,
  ]);

test.for(['memory://', ...brokerNames])(
  'the demo accounts for every event on %s',
  { timeout: 300_000 },
  async (target, { skip }) => {
    skip(!testsAddOnsOn(target), NEEDS_LONG);
    const { stdout, stderr } = await demo(target).catch((error) => {
      if (error.code === NO_BROKER && isExcused(target, new BrokerUnavailable())) skip(error.stderr.trim());
      throw error;
    });
    expect(stdout).toContain('All 329 events are accounted for.');
    expect(stdout).toMatch(/[1-9]\d* +redriven|No dead letters/);
    expect(stderr).not.toContain('Error');
  },
);

test('a URL that does not work ends it with the reason', async () => {
  await expect(demo('memory://?retian=1')).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining('"retain"'),
  });
});
