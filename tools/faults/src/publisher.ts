import { ledgerWriter } from './ledger.js';
import { join, KEYS_PER_PUBLISHER, ORDERED, type Setting, SHARED } from './workload.js';

// A process that publishes as many messages as its parent asks for, and answers "stop" once all have settled.

const MAX_PENDING = 2_000;

const setting: Setting = JSON.parse(process.argv[2] as string);
const write = ledgerWriter(setting.ledger);
const bus = await join(setting);
const pending = new Set<Promise<unknown>>();
let sent = 0;

function publish(): void {
  const topic = sent % 2 ? SHARED : ORDERED;
  const turn = Math.floor(sent++ / 2);
  const data = {
    key: `${process.argv[3]}.${turn % KEYS_PER_PUBLISHER}`,
    number: Math.floor(turn / KEYS_PER_PUBLISHER),
  };
  const entry = { topic: topic.name, ...data, sentAt: Date.now() };
  const outcome: Promise<unknown> = bus
    .publish(topic, data)
    .then(
      () => write({ kind: 'confirmed', ...entry }),
      (error) => {
        console.error(error.message);
        write({ kind: 'failed', ...entry });
      },
    )
    .then(() => pending.delete(outcome));
  pending.add(outcome);
}

process.on('message', async (order: number | 'stop') => {
  if (order !== 'stop') for (let count = 0; count < order && pending.size < MAX_PENDING; count++) publish();
  else await Promise.all(pending).then(() => process.send?.('stopped'));
});
process.send?.('ready');
