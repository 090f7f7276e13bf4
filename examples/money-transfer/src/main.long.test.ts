import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { BrokerUnavailable, isExcused } from '@busway/brokers';
import { expect, test } from 'vitest';

const NO_BROKER = 2;
const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));

test('each transfer is applied exactly once while every process is killed', { timeout: 400_000 }, async ({
  skip,
}) => {
  const { stdout } = await promisify(execFile)(process.execPath, [MAIN, '7']).catch((error) => {
    if (error.code === NO_BROKER && isExcused('kafka', new BrokerUnavailable())) skip(error.stderr.trim());
    throw error;
  });
  expect(stdout.match(/killed [1-9] times/g)).toHaveLength(6);
  expect(stdout).toMatch(/900 transfers, \d+ deliveries, 900 credits\. The books are right\./);
});
