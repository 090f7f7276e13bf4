import { setTimeout as sleep } from 'node:timers/promises';
import { ledgerWriter } from './ledger.js';
import { GROUP, join, ORDERED, type Setting, SHARED } from './workload.js';

// A process in the group. Its handlers take a moment and sometimes fail, so that a fault finds them at work.

const setting: Setting = JSON.parse(process.argv[2] as string);
const member = Number(process.argv[3]);
const write = ledgerWriter(setting.ledger);
const bus = await join(setting);

await bus.subscribe(
  [ORDERED, SHARED],
  async ({ topic, data, attempt }) => {
    await sleep(data.number % 5);
    if (attempt === 1 && data.number % 200 === 199) throw new Error('failing once on purpose');
    write({ kind: 'handled', topic, ...data, member });
  },
  { group: GROUP, concurrency: 16 },
);
process.send?.('ready');
