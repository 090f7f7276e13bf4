// The other process of the rules that need one. It gets its URL from BUSWAY_URL.

import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect, defineTopic } from '@busway/core';
import type { ProgramSettings, Role } from './processes.js';

const [role, namespace, driverModule, settings] = process.argv.slice(2) as [Role, string, string, string];
const { count = 0, leaseMs, blockMs = 0 }: ProgramSettings = JSON.parse(settings);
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

/** Resolves to a reference that is empty once nothing holds on to the bus. Every part of a bus holds its logger. */
async function useAndClose(): Promise<WeakRef<object>> {
  const logger = { ...SILENT };
  const bus = await connect(undefined, { ...options, logger });
  await bus.publish('jobs', 1);
  await bus.close();
  return new WeakRef(logger);
}

function openDescriptors(): number {
  return existsSync('/proc/self/fd') ? readdirSync('/proc/self/fd').length : 0;
}

const ROLES: Record<Role, () => Promise<void>> = {
  hold: () => hold(false),
  'hold-ordered': () => hold(true),

  /** Each number blocks the thread, and any other data does not. It closes on SIGUSR2. */
  async block() {
    const bus = await connect(undefined, { ...options, logger: SILENT });
    const signalled = once(process, 'SIGUSR2');
    function handle({ data }: { data: unknown }): void {
      // This blocks as a computation would, and leaves the CPU to the other tests.
      if (typeof data === 'number') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, blockMs);
      console.log(`handled ${data}`);
    }
    await bus.subscribe('jobs', handle, { group: 'workers' });
    console.log('subscribed');
    await signalled;
    await bus.idle();
    await bus.close();
  },

  async 'open-and-close'() {
    // The first bus loads the driver, and opens what the process keeps for good.
    await useAndClose();
    const descriptors = openDescriptors();
    const buses: WeakRef<object>[] = [];
    for (let number = 0; number < count; number++) buses.push(await useAndClose());
    const kept = () => buses.filter((bus) => bus.deref()).length;
    const extraDescriptors = () => Math.max(0, openDescriptors() - descriptors);
    // Sockets take a moment to finish closing. A timer that holds a bus would last far longer.
    for (let looks = 0; looks < 20 && kept() + extraDescriptors() > 0; looks++) {
      await sleep(100);
      globalThis.gc?.();
    }
    console.log(`kept ${kept()} buses and ${extraDescriptors()} descriptors`);
  },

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
