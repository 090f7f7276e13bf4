import { setTimeout as sleep } from 'node:timers/promises';
import { startCluster } from '@busway/brokers';
import { defineTopic, PermanentError } from '@busway/core';
import { expect, onTestFinished } from 'vitest';
import { eventually, expectRoundTrip, open, range, record, until } from './index.js';

/** The bound on any one step of a failover. */
export const PATIENCE_MS = 90_000;
export const FAILOVER_TEST = { timeout: 900_000 };
/** What the load runs on, for a test to find its leaders by. */
export const LOAD = { topic: 'orders', group: 'workers' };

const KEYS = 12;
const BURST = 5;
const PAUSE_MS = 25;
/** Of each key: how far publishing may run ahead of handling, and how much is handled before each kill. */
const BACKLOG = 200;
const WARM_UP = 100;

/** A cluster that stops with the test. */
export async function openCluster(name) {
  const cluster = await startCluster(name);
  onTestFinished(() => cluster.stop());
  return cluster;
}

/**
 * Keeps keyed messages flowing through an ordered topic to a group of two members, while each of `leaders`
 * in turn is killed and restarted. Prints and returns the figures, and expects none lost or out of order.
 *
 * - `leaders`: `[role, find]` pairs, where `find` resolves to the node that has the role now.
 * - `whole`: passes once every replica has caught up, which each kill waits for.
 */
export async function expectFailovers(url, { leaders, whole }) {
  const connect = () => open(url, { connectTimeoutMs: PATIENCE_MS, publishTimeoutMs: PATIENCE_MS });
  const [publisher, ...members] = [await connect(), await connect(), await connect()];
  const expectFeatures = await setUpFeatures(publisher, members[0]);
  const load = await startLoad(publisher, members);

  const recoveries = [];
  for (const [role, find] of leaders) {
    await eventually(whole, PATIENCE_MS);
    await load.advance(WARM_UP);
    const { control } = await eventually(find, PATIENCE_MS);
    await control.kill();
    const killedAt = Date.now();
    await load.advance(1);
    recoveries.push(Date.now() - killedAt);
    console.log(`Recovered ${recoveries.at(-1)} ms after the ${role} was killed.`);
    await expectFeatures(`without the ${role}`);
    await control.restart();
  }
  await eventually(whole, PATIENCE_MS);
  await load.advance(WARM_UP);

  const figures = tally(await load.stop());
  const report = { ...figures, longestRecoveryMs: Math.max(...recoveries) };
  console.log(JSON.stringify(report));
  expect(report).toMatchObject({ lost: 0, outOfOrder: 0 });
  return report;
}

/** Each lane is one key: the numbers that were `confirmed`, and all `handlings` in their order. */
export function tally(lanes) {
  const figures = { confirmed: 0, refused: 0, handled: 0, lost: 0, duplicated: 0, outOfOrder: 0 };
  for (const { sent, confirmed, handlings } of lanes) {
    const handled = new Set(handlings);
    const firsts = [...handled].filter((number) => confirmed.has(number));
    figures.confirmed += confirmed.size;
    figures.refused += sent - confirmed.size;
    figures.handled += handled.size;
    figures.lost += confirmed.size - firsts.length;
    figures.duplicated += handlings.length - handled.size;
    let highest = -1;
    for (const number of firsts) {
      if (number < highest) figures.outOfOrder++;
      highest = Math.max(highest, number);
    }
  }
  return figures;
}

async function startLoad(publisher, members) {
  const topic = defineTopic(LOAD.topic, { ordered: true, key: ({ key }) => `key-${key}` });
  const lanes = range(KEYS).map(() => ({ sent: 0, confirmed: new Set(), handlings: [], highest: -1 }));
  function note({ data: { key, number } }) {
    lanes[key].handlings.push(number);
    lanes[key].highest = Math.max(lanes[key].highest, number);
  }
  for (const bus of members) await bus.subscribe(topic, note, { group: LOAD.group, concurrency: KEYS });

  let running = true;
  onTestFinished(() => {
    running = false;
  });
  const publishing = lanes.map(async (lane, key) => {
    let newest = -1;
    async function publish() {
      const number = lane.sent++;
      await publisher.publish(topic, { key, number });
      lane.confirmed.add(number);
      newest = number;
    }
    while (running) {
      if (newest - lane.highest < BACKLOG) await Promise.allSettled(range(BURST).map(publish));
      await sleep(PAUSE_MS);
    }
  });

  return {
    /** Waits until each key has had `count` messages handled that are not yet published. */
    advance(count) {
      const goals = lanes.map(({ sent }) => sent + count - 1);
      return until(() => lanes.every(({ highest }, key) => highest >= goals[key]), PATIENCE_MS);
    },
    async stop() {
      running = false;
      await Promise.all(publishing);
      // What is still missing then is reported as lost.
      await until(() => tally(lanes).lost === 0, PATIENCE_MS).catch(() => {});
      return lanes;
    },
  };
}

/** Subscribes before any kill. The result checks that a broadcast, dead letters and requests still work. */
async function setUpFeatures(caller, server) {
  const news = await record(server, 'news');
  let rounds = 0;
  const mended = new Set();
  const jobs = await record(server, 'jobs', { group: 'menders' }, ({ data }) => {
    if (!mended.has(data)) throw new PermanentError('Not mended yet.');
  });
  await server.respond('echo', ({ data }) => data);
  const count = ({ messages }, text) => messages.filter(({ data }) => data === text).length;

  async function expectFeatures(text) {
    await caller.publish('news', text);
    await eventually(() => expect(count(news, text), `broadcast ${text}`).toBeGreaterThan(0), PATIENCE_MS);

    await caller.publish('jobs', text);
    const letters = caller.deadLetters('menders');
    await eventually(
      async () => expect((await letters.list()).length, `dead letters ${text}`).toBeGreaterThan(0),
      PATIENCE_MS,
    );
    const failures = count(jobs, text);
    mended.add(text);
    await letters.redrive();
    await eventually(
      () => expect(count(jobs, text), `redrive ${text}`).toBeGreaterThan(failures),
      PATIENCE_MS,
    );

    // What is created now must get its full replicas too, which `whole` checks later.
    await expectRoundTrip(caller, `fresh-${++rounds}`, { group: 'newcomers' });

    expect(await caller.request('echo', text, { timeoutMs: PATIENCE_MS })).toBe(text);
  }
  await expectFeatures('before any kill');
  return (text) => expectFeatures(`${text} (${rounds})`);
}
