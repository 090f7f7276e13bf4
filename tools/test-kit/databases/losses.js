import { expect, test } from 'vitest';
import { eventually, nothing, open, range, record, until } from '../index.js';

const GROUP = { group: 'workers' };
const REMOVED = expect.stringContaining('Retention has passed');

export function testLosses(newDatabase) {
  /** A bus that keeps what it reports, on a database where the test decides when retention passes. */
  async function setUp(options = {}) {
    const database = newDatabase();
    const { url, run } = database;
    const reports = [];
    const bus = await open(url('retention=1h'), {
      ...options,
      onError: ({ message }) => reports.push(message),
    });
    const lossFrom = async (from, source = 'jobs', more = {}) => {
      reports.length = 0;
      const subscription = await bus.subscribe(source, nothing, { from, ...more });
      const { dropped } = subscription.stats();
      await subscription.close();
      return [dropped, ...reports];
    };
    /** A new bus sweeps after a second. */
    async function expireAll() {
      const [{ last }] = await run('SELECT max(id) AS last FROM {messages}');
      const sweeper = await open(url('retention=0'));
      const noted = `SELECT 1 FROM {marks} WHERE key LIKE 'expired:%' AND value LIKE '%"through":${last},%'`;
      await until(async () => (await run(noted)).length > 0);
      await sweeper.close();
      await run('UPDATE {meta} SET retention_ms = 3600000');
    }
    async function checkpoint(source = 'jobs', more = {}) {
      const subscription = await bus.subscribe(source, nothing, more);
      await subscription.close();
      return { checkpoint: subscription.checkpoint() };
    }
    return { ...database, bus, reports, lossFrom, expireAll, checkpoint };
  }

  test('a replay that retention has passed is counted, and one that it has not is quiet', async () => {
    const { bus, reports, lossFrom, expireAll, checkpoint } = await setUp();
    const beforeAll = new Date(Date.now() - 1_000);
    await bus.publishBatch('jobs', range(3));
    const midway = await checkpoint();
    await bus.publishBatch('jobs', range(7));
    expect(await lossFrom(midway)).toEqual([0]);
    expect(await lossFrom(beforeAll)).toEqual([0]);
    await expireAll();
    const afterAll = new Date();
    const onEmptyLog = [await checkpoint(), await checkpoint('jobs', GROUP), await checkpoint('jobs', GROUP)];
    await bus.publish('jobs', 'kept');

    expect(await lossFrom(midway)).toEqual([7, REMOVED]);
    expect(await lossFrom(beforeAll, '#', { group: 'new' })).toEqual([10, REMOVED]);
    for (const from of ['earliest', afterAll, ...onEmptyLog]) expect(await lossFrom(from)).toEqual([0]);
    expect(await lossFrom(beforeAll, 'others')).toEqual([0]);
    expect(await lossFrom(midway, 'jobs', GROUP), 'an existing group keeps its place').toEqual([0]);

    await bus.resetGroup('workers', 'jobs', afterAll);
    expect(reports).toEqual([]);
    await bus.resetGroup('workers', 'jobs', midway);
    expect(reports).toEqual([expect.stringContaining('lacks 7 of its messages')]);
  });

  test('among several topics the gap is reported without a count, unless the messages were spared', async () => {
    const { bus, lossFrom, expireAll, checkpoint } = await setUp();
    const start = await checkpoint();
    await checkpoint('spared', GROUP);
    for (const topic of ['jobs', 'others', 'jobs']) await bus.publish(topic, 1);
    const late = await checkpoint('spared');
    await bus.publish('spared', 1);
    await expireAll();
    expect(await lossFrom(start)).toEqual([0, expect.stringContaining('may have removed')]);
    expect(await lossFrom(late, 'spared')).toEqual([0]);
  });

  test('what an earlier release has swept, without a note, is reported too', async () => {
    const { bus, run, lossFrom, expireAll, checkpoint } = await setUp();
    const starts = [await checkpoint(), new Date(Date.now() - 1_000)];
    await bus.publishBatch('jobs', range(3));
    await run('DELETE FROM {messages}');
    for (const from of starts) expect(await lossFrom(from)).toEqual([0, REMOVED]);
    await bus.publish('others', 1);
    expect(await lossFrom(new Date(Date.now() + 1_000))).toEqual([0]);
    await expireAll();
    for (const from of starts) expect(await lossFrom(from)).toEqual([0, REMOVED]);
  });

  test('an evicted broadcast resumes, and counts what retention has removed meanwhile', async () => {
    const { bus, run, reports, expireAll } = await setUp();
    const { subscription, received } = await record(bus, 'jobs');
    await bus.publish('jobs', 'first');
    await received(1);
    // As after an eviction, its queue is gone. It notices at its next renewal, which comes after the sweep.
    await run('DELETE FROM {queues}');
    await bus.publishBatch('jobs', range(5));
    await expireAll();
    await bus.publish('jobs', 'kept');
    await run('DELETE FROM {members}');
    expect(await received(2)).toEqual(['first', 'kept']);
    expect(subscription.stats().dropped).toBe(5);
    expect(reports).toContainEqual(REMOVED);
  });

  test('a database that was replaced is reported', async () => {
    const { bus, reports, destroy } = await setUp({ heartbeatMs: 200 });
    await record(bus, 'jobs', GROUP);
    await destroy();
    await eventually(() =>
      expect(reports).toContainEqual(expect.stringContaining('in the old one are gone')),
    );
  });

  test('a checkpoint beyond the end of the log is reported', async () => {
    const { lossFrom, checkpoint } = await setUp();
    const ahead = { checkpoint: (await checkpoint()).checkpoint.replace(/\d+$/, '50') };
    expect(await lossFrom(ahead)).toEqual([0, expect.stringContaining('restored from a backup')]);
  });

  test('waiting messages whose rows were deleted are counted, and hold up nothing', async () => {
    const { bus, run, checkpoint } = await setUp();
    await checkpoint('jobs', GROUP);
    await bus.publishBatch('jobs', range(5));
    await run('DELETE FROM {messages} WHERE id < 5');
    const { subscription, received } = await record(bus, 'jobs', { ...GROUP, prefetch: 2 });
    expect(await received(1)).toEqual([4]);
    expect(subscription.stats().dropped).toBe(4);
    await eventually(async () => expect((await bus.groupStats('workers')).sources[0].backlog).toBe(0));
  });

  test.for(['x.aa:bb:cc', 'x.ann@shop', 'x.münchen', '$x.a'])(
    "the outbox refuses another client's topic %s",
    async (topic) => {
      const { run } = await setUp();
      await expect(run(`INSERT INTO {outbox} (topic, body) VALUES ('${topic}', '1')`)).rejects.toThrow(
        /check constraint/i,
      );
    },
  );
}
