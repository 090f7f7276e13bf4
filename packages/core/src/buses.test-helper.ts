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

/** Like `open`, and also gives the warnings that the bus logs and the errors that `onError` gets. */
export async function openWatched(options = {}, target = 'memory://') {
  const [warnings, errors] = [[], []];
  const logger = { ...quiet, warn: (fields, text) => warnings.push({ text, ...fields }) };
  const bus = await open({ logger, onError: (error) => errors.push(error), ...options }, target);
  return { bus, warnings, errors };
}

/** A memory transport, and the sink and the consumer of each `consume` call on it. */
export function tappedMemory() {
  const taps = [];
  const transport = changedMemory((connection) => ({
    async consume(request, sink) {
      const consumer = await connection.consume(request, sink);
      taps.push({ sink, consumer });
      return consumer;
    },
  }));
  return { transport, taps };
}

/** Blocks the thread as a computation would. */
export const block = (ms) => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
export const range = (count) => Array.from({ length: count }, (_, index) => index);
export const until = (condition) => vi.waitUntil(condition, { timeout: 20_000, interval: 2 });
export const never = () => new Promise(nothing);
