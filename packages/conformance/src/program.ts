// The other process of the rules that need one. It gets its URL from BUSWAY_URL.

import { once } from 'node:events';
import { connect, defineTopic } from '@busway/core';
import type { ProgramSettings, Role } from './processes.js';

const [role, namespace, driverModule, settings] = process.argv.slice(2) as [Role, string, string, string];
const { count = 0, leaseMs }: ProgramSettings = JSON.parse(settings);
const options = { namespace, leaseMs, drivers: driverModule ? [(await import(driverModule)).driver] : [] };

const SILENT = { debug() {}, info() {}, warn() {}, error() {} };

/** The timer is unreferenced, so it fires only if something else keeps the process alive. */
function mustExitWithinASecond(): void {
  setTimeout(() => {
    console.log(`still alive: ${process.getActiveResourcesInfo()}`);
    process.exit(1);
  }, 1_000).unref();
}

async function hold(ordered: boolean): Promise<void> {
  const bus = await connect(undefined, options);
  const holdForEver = () => {
    console.log('holding');
    return new Promise(() => {});
  };
  await bus.subscribe(defineTopic('jobs', { ordered }), holdForEver, { group: 'workers' });
  console.log('subscribed');
}

const ROLES: Record<Role, () => Promise<void>> = {
  hold: () => hold(false),
  'hold-ordered': () => hold(true),

  async ask() {
    const bus = await connect(undefined, options);
    const questions = Array.from({ length: count }, (_, number) => `${process.pid}/${number}`);
    const replies = await Promise.all(
      questions.map((question) => bus.request('echo', question, { timeoutMs: 55_000 })),
    );
    console.log(`${replies.filter((reply, index) => reply === questions[index]).length} replies were my own`);
    await bus.close();
    mustExitWithinASecond();
  },

  async close() {
    const bus = await connect(undefined, options);
    const { groups, wildcards } = bus.capabilities;
    let failed = () => {};
    const waitingToRetry = new Promise<void>((resolve) => {
      failed = resolve;
    });
    const fail = () => {
      failed();
      throw new Error('the handler failed');
    };
    await bus.subscribe(wildcards ? '#' : 'jobs', () => {});
    await bus.subscribe('jobs', fail, {
      retry: { attempts: 2, delayMs: 60_000 },
      ...(groups !== 'none' && { group: 'workers' }),
    });
    await bus.publish('jobs', 1);
    await waitingToRetry;
    await bus.close();
    mustExitWithinASecond();
  },

  /** Its handler ends on SIGUSR2, which comes once the broker is out of reach. */
  async 'close-while-busy'() {
    const bus = await connect(undefined, { ...options, logger: SILENT });
    const signalled = once(process, 'SIGUSR2');
    async function closeAndWait(): Promise<void> {
      const startedAt = performance.now();
      void bus.close({ timeoutMs: 3_000 }).then(() => {
        const ms = performance.now() - startedAt;
        console.log(ms < 4_000 ? 'closed within 4 seconds' : `closed after ${ms} ms`);
        mustExitWithinASecond();
      });
      console.log('closing');
      await signalled;
    }
    await bus.subscribe(
      'handed-on',
      closeAndWait,
      bus.capabilities.groups === 'none' ? {} : { group: 'closers' },
    );
    // The close may overtake the confirmation.
    await bus.publish('handed-on', 1).catch(() => {});
  },

  async 'publish-and-exit'() {
    const bus = await connect(undefined, options);
    for (let number = 0; number < count; number++) void bus.publish('jobs', number);
    await bus.close();
    process.exit(0);
  },

  async 'fail-to-connect'() {
    await connect(undefined, { ...options, connectTimeoutMs: 1_000 }).catch((error) =>
      console.log(error.code),
    );
    mustExitWithinASecond();
  },
};

await ROLES[role]();
