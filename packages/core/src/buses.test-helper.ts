import { onTestFinished, vi } from 'vitest';
import { connect } from './connect.js';
import { memoryDriver } from './drivers/memory/driver.js';

const nothing = () => {};
export const quiet = { debug: nothing, info: nothing, warn: nothing, error: nothing };

/** A memory transport whose connection is what `change` makes of it. */
export function changedMemory(change) {
  const transport = memoryDriver.create('memory://');
  return {
    ...transport,
    async connect(context) {
      const connection = await transport.connect(context);
      return { ...connection, ...change(connection, context) };
    },
  };
}

/** A quiet bus that closes with the test. */
export async function open(options = {}, target = 'memory://') {
  const bus = await connect(target, { logger: quiet, ...options });
  onTestFinished(() => bus.close({ timeoutMs: 500 }));
  return bus;
}

export const range = (count) => Array.from({ length: count }, (_, index) => index);
export const until = (condition) => vi.waitUntil(condition, { timeout: 20_000, interval: 2 });
export const never = () => new Promise(nothing);
