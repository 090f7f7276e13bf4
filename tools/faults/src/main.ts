import { randomInt } from 'node:crypto';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { BrokerUnavailable, startBroker } from '@busway/brokers';
import { passed, report } from './report.js';
import { type Result, run } from './run.js';

const BROKERS = ['redis', 'nats', 'amqp', 'kafka', 'postgres', 'sqlite'] as const;
const FAULTS_PER_MINUTE = 5;
const MESSAGES_PER_MINUTE = 25_000;
const PATIENCE_MS = 90_000;

const USAGE = `Usage: scripts/faults [broker…] [--seed N] [--minutes N]

Starts each broker on loopback, and runs publishers and group members on it while a schedule kills and freezes
them and the broker, and cuts, stalls and slows their connections. It fails if a message is lost or out of order.

Brokers: ${BROKERS.join(', ')} (default: all, side by side)

  --seed N     repeats a schedule (default: a new one)
  --minutes N  about how long it runs: ${FAULTS_PER_MINUTE} faults and ${MESSAGES_PER_MINUTE} messages for each (default: 4)`;

async function main(): Promise<boolean> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { seed: { type: 'string' }, minutes: { type: 'string' }, help: { type: 'boolean' } },
  });
  const seed = Number(values.seed ?? randomInt(1_000_000));
  const minutes = Number(values.minutes ?? 4);
  const names = BROKERS.filter((name) => positionals.length === 0 || positionals.includes(name));
  if (values.help) {
    console.log(USAGE);
    return true;
  }
  if (names.length < new Set(positionals).size) throw new Error(`name brokers from: ${BROKERS.join(', ')}`);
  if (!Number.isSafeInteger(seed)) throw new Error('--seed must be a whole number');
  if (!(minutes > 0 && minutes <= 120)) throw new Error('--minutes must be above 0, and 120 at most');

  console.log(`Seed ${seed}`);
  const root = await mkdtemp(join(tmpdir(), 'busway-faults-'));
  const runs = names.map(async (name): Promise<[string, Result]> => {
    const folder = join(root, name);
    await mkdir(folder);
    await using broker = await startBroker(name, { proxy: true });
    const result = await run(broker, {
      seed,
      faults: Math.ceil(minutes * FAULTS_PER_MINUTE),
      messages: minutes * MESSAGES_PER_MINUTE,
      patienceMs: PATIENCE_MS,
      folder,
      progress: (text) => console.error(`${name.padEnd(8)} ${text}`),
    });
    return [name, result];
  });
  await Promise.allSettled(runs);
  const results = new Map(await Promise.all(runs));
  console.log(`\n${report(results)}`);
  const allPassed = [...results.values()].every(passed);
  if (allPassed) await rm(root, { recursive: true });
  else console.log(`\nThe ledgers and logs are in ${root}`);
  return allPassed;
}

try {
  if (!(await main())) process.exitCode = 1;
} catch (error) {
  console.error(`faults: ${(error as Error).message}`);
  process.exitCode = error instanceof BrokerUnavailable ? 2 : 1;
}
