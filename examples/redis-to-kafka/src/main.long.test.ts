import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { BrokerUnavailable, isExcused } from '@busway/brokers';
import { expect, test } from 'vitest';

const NO_BROKER = 2;
const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));

test('the application moves from Redis to Kafka and loses nothing', { timeout: 300_000 }, async ({
  skip,
}) => {
  const { stdout } = await promisify(execFile)(process.execPath, [MAIN]).catch((error) => {
    if (error.code === NO_BROKER && isExcused('kafka', new BrokerUnavailable())) skip(error.stderr.trim());
    throw error;
  });
  expect(stdout).toMatch(/on redis.*on migration.*Redis is drained.*on kafka/s);
  expect(stdout).toMatch(/\d{3,} confirmed, 0 lost, \d+ repeated, 0 not confirmed\./);
});
