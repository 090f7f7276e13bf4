import {
  type Database,
  type DatabaseEvents,
  DEFAULT_RETENTION_MS,
  isPlain,
  LEASE_MS,
} from '@busway/core/database';
import type { ConnectionContext } from '@busway/core/driver';
import { claims } from './claims.js';
import { letterTable } from './dead-letters.js';
import { isGone } from './diagnose.js';
import { logHistory } from './history.js';
import { inspector } from './inspector.js';
import { storedMarks } from './marks.js';
import { migrate } from './migrate.js';
import { listen, wake } from './notifications.js';
import type { Settings } from './options.js';
import type { OrderedRecorder } from './ordered-recorder.js';
import { list, pack } from './rows.js';
import { connectToServer } from './server-connections.js';
import { type Lender, lenderOf, Sql, type Write } from './sql.js';

export async function openDatabase(
  settings: Settings,
  { provision, signal, lost, leaseMs = LEASE_MS }: ConnectionContext,
  events: DatabaseEvents,
  recorder: OrderedRecorder,
): Promise<Database> {
  const { schema, notify } = settings;
  const { pool, control, close } = await connectToServer(settings, signal);
  control.client.on('error', lost);
  await migrate(control.client, schema, provision);
  const sender = notify ? await listen(control, schema, events) : null;

  const sqlOn = (lend: Lender, isFatal: (error: unknown) => boolean) => {
    const watched: Lender = (work) =>
      lend(work).catch((error) => {
        if (isFatal(error)) lost(error);
        throw error;
      });
    return new Sql(watched, schema);
  };
  const writeOn =
    (through: Sql): Write =>
    async (name, ...values) => {
      const [touched, result] = await through.call<[number[], never]>(name, sender, ...values);
      wake(events, touched);
      return result;
    };
  const sql = sqlOn(lenderOf(pool), isGone);
  const urgent = sqlOn(control.lend, () => true);
  const write = writeOn(sql);

  await prepare(urgent, settings);
  const { id, retentionMs, life } = await readMeta(urgent);
  // The pool may be the application's, with all its clients in the transactions that wait for this.
  recorder.attach(storedMarks(urgent), signal);
  return {
    id,
    retentionMs,
    append: (topic, rows) => write('append', topic, ...pack(rows), rows.every(isPlain)),
    route: () => write('route'),
    join: ({ group, source, ordered, start }) =>
      sql.call('join_queue', group, source, ordered, start?.first, start?.since, leaseMs),
    fill: (queue) => sql.call('fill', queue),
    rewind: ({ id, queue }, { first, since }) => write('rewind', id, queue, first, since),
    ...claims(sql, write),
    leave: (members) => write('leave', list(members)),
    renew: (members) => writeOn(urgent)('renew', list(members), leaseMs),
    restartLeases: (before) => restartLeases(urgent, before),
    poll: (queues) => write('poll', list(queues)),
    deleteQueue: (group, source) => write('delete_queue', group, source),
    sweepMarks: () => sql.call('sweep_marks'),
    sweepLog: (after) => sql.call('sweep_log', after, DEFAULT_RETENTION_MS),
    marks: storedMarks(sql),
    history: logHistory(sql),
    whyHeldUp:
      "Look in pg_locks for a session that has locked Busway's tables, and check that the pool has a free client.",
    letters: letterTable(sql, write),
    inspector: inspector(sql),
    async ping() {
      if ((await readMeta(urgent)).life === life) return undefined;
      return new Error("the server has crashed, or Busway's tables were replaced or migrated");
    },
    close,
  };
}

async function prepare(sql: Sql, { retentionMs }: Settings): Promise<void> {
  await sql.rows(`INSERT INTO ${sql.schema}.epoch DEFAULT VALUES ON CONFLICT DO NOTHING`);
  if (retentionMs === undefined) return;
  await sql.rows(
    `UPDATE ${sql.schema}.meta SET retention_ms = $1 WHERE retention_ms IS DISTINCT FROM $1`,
    retentionMs,
  );
}

/** A member that is locked is being renewed or removed, so it needs no help. */
function restartLeases(sql: Sql, before: number): Promise<number> {
  return sql.json(
    `WITH clock AS MATERIALIZED (SELECT ${sql.schema}.now_ms() AS now),
    restarted AS (
      UPDATE ${sql.schema}.members SET expires_at = now + $2 FROM clock WHERE id IN (
        SELECT id FROM ${sql.schema}.members WHERE expires_at < $1 OR expires_at > (SELECT now FROM clock) + $2
        FOR NO KEY UPDATE SKIP LOCKED))
    SELECT now FROM clock`,
    ...[before, LEASE_MS],
  );
}

async function readMeta(sql: Sql) {
  const [[id, retentionMs, life] = []] = await sql.rows(
    `SELECT id, retention_ms, concat_ws(' ', id, version, (SELECT id FROM ${sql.schema}.epoch)) FROM ${sql.schema}.meta`,
  );
  return { id: id as string, retentionMs: Number(retentionMs ?? DEFAULT_RETENTION_MS), life };
}
