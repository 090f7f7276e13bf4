import { inspect } from 'node:util';
import { isExcused, startBroker } from '@busway/brokers';
import { connect } from '@busway/core';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { NEEDS_LONG, testsAddOnsOn } from './tiers.js';

export const nothing = () => {};
export const quiet = { debug: nothing, info: nothing, warn: nothing, error: nothing };
export const range = (count) => Array.from({ length: count }, (_, index) => index);

export const openSockets = () =>
  process.getActiveResourcesInfo().filter((kind) => kind === 'TCPSocketWrap').length;

/** Waits for a condition to hold. */
export const until = (condition, timeout = 30_000) => vi.waitUntil(condition, { timeout, interval: 10 });

/** Waits for assertions to pass. */
export const eventually = (check, timeout = 30_000) => vi.waitFor(check, { timeout, interval: 10 });

/** All that a value could show, to search for secrets. */
export const everything = (value) => inspect(value, { depth: null, showHidden: true });

/** A bus that logs nothing, and closes with the test. */
export async function open(target, options = {}) {
  const bus = await connect(target, { logger: quiet, ...options });
  onTestFinished(() => bus.close({ timeoutMs: 1_000 }));
  return bus;
}

export async function record(bus, source, options, handler = nothing) {
  const messages = [];
  const note = (message) => {
    messages.push(message);
    return handler(message);
  };
  const subscription = await bus.subscribe(source, note, options);
  async function received(count) {
    await until(() => messages.length >= count);
    return messages.map(({ data }) => data);
  }
  return { messages, subscription, received };
}

export async function expectRoundTrip(bus, topic = 'greetings', options = {}) {
  const { received, subscription } = await record(bus, topic, options);
  await bus.publish(topic, 'hello');
  expect(await received(1)).toEqual(['hello']);
  await subscription.close();
}

/**
 * What a member holds or has handed back is in the backlog once. It is no conformance rule, as RabbitMQ
 * cannot count what is held. For a broker whose counts lag, pass `eventually`.
 */
export async function expectHeldToCountOnce(bus, when = (check) => check()) {
  const options = { group: 'holders', prefetch: 3, retry: { delayMs: 600_000 } };
  const allCount = async () => expect((await bus.groupStats('holders', 'jobs')).sources[0].backlog).toBe(10);
  const { received, subscription } = await record(bus, 'jobs', options, () =>
    Promise.reject(new Error('no')),
  );
  await bus.publishBatch('jobs', range(10));
  await received(1);
  await when(allCount);
  await subscription.close();
  await when(allCount);
}

/** Starts a broker for this file and calls `register` with it, or else names the file's tests as not run. */
export async function withBroker(name, options, register) {
  let broker;
  try {
    broker = await startBroker(name, options);
  } catch (error) {
    if (!isExcused(name, error)) throw error;
    return test(`the tests on ${name}`, ({ skip }) => skip(error.message));
  }
  afterAll(() => broker.stop());
  await register(broker);
}

/** Starts a broker for one test of an add-on. It skips the test if this run does not test add-ons on that broker. */
export async function brokerForAddOn(name, { skip, onTestFinished }) {
  skip(!testsAddOnsOn(name), NEEDS_LONG);
  const broker = await startBroker(name).catch((error) =>
    isExcused(name, error) ? skip(error.message) : Promise.reject(error),
  );
  onTestFinished(() => broker.stop());
  return broker;
}
