import { defineTopic } from '@busway/core';
import { open, range } from '@busway/test-kit';
import { expect, test } from 'vitest';
import { ack, claim, readyQueues, release } from './claims.js';
import { createGroup, GROUP, openClient } from './files.test-helper.js';
import { sqlite } from './index.js';
import { join } from './queues.js';
import { Sql } from './sql.js';

/** How many instructions SQLite runs for a round of claiming and settling, with so many messages waiting. */
async function stepsWith(waiting, { ordered = false, priorities = [0] }) {
  const client = openClient(':memory:');
  const bus = await open(sqlite({ client }));
  const topic = defineTopic('jobs', { ordered });
  await createGroup(bus, topic);
  await createGroup(bus, topic, { group: 'idle' });
  for (const priority of priorities) await bus.publishBatch(topic, range(waiting), { priority });
  await bus.close();

  const sql = Sql.of(client);
  const [member] = range(2).map(() =>
    join(sql, { ...GROUP, source: 'jobs', ordered, start: undefined }, 15_000),
  );
  const steps = () =>
    sql.value("SELECT sum(nstep) FROM sqlite_stmt WHERE sql LIKE '%busway\\_%' ESCAPE '\\'");
  const before = steps();
  expect(readyQueues(sql, [member.queue])).toEqual([member.queue]);
  const ids = claim(sql, member, 10, 0).rows.map(({ id }) => id);
  expect(ids).toHaveLength(10);
  ack(sql, member, ids.slice(0, 5));
  release(sql, member, ids.slice(5));
  return steps() - before;
}

test.for([{}, { ordered: true }, { priorities: [0, 5] }, { priorities: [0, -5] }])(
  'a claim takes as many steps with a large backlog as with a small one: %j',
  async (shape) => {
    const small = await stepsWith(20, shape);
    expect(small).toBeGreaterThan(100);
    expect(await stepsWith(2_000, shape)).toBe(small);
  },
);
