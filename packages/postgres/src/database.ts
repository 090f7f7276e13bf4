import {
  type Database,
  type DatabaseEvents,
  DEFAULT_RETENTION_MS,
  isPlain,
  LEASE_MS,
  type Row,
} from '@busway/core/database';
import type { ConnectionContext } from '@busway/core/driver';
import { letterTable } from './dead-letters.js';
import { isGone } from './diagnose.js';
import { inspector } from './inspector.js';
import { migrate } from './migrate.js';
import { listen, wake } from './notifications.js';
import type { Settings } from './options.js';
import { ENVELOPE_COLUMNS, list, pack, type RowColumns, toRowObject } from './rows.js';
import { connectToServer } from './server-connections.js';
import { type Lender, lenderOf, Sql, type Write } from './sql.js';

export async function openDatabase(
  settings: Settings,
  { provision, signal, lost, leaseMs = LEASE_MS }: ConnectionContext,
  events: DatabaseEvents,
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
  return {
    id,
    retentionMs,
    append: (topic, rows) => write('append', topic, ...pack(rows), rows.every(isPlain)),
    route: () => write('route'),
    join: ({ group, source, ordered, start }) =>
      sql.call('join_queue', group, source, ordered, start?.first, start?.since, leaseMs),
    fill: (queue) => sql.call('fill', queue),
    rewind: ({ id, queue }, { first, since }) => write('rewind', id, queue, first, since),
    async claim({ id, queue }, limit, floor) {
      const claim = await sql.call<{ messages: number[]; floor: number } | undefined>(
        'claim',
        id,
        queue,
        limit,
        floor,
      );
      return claim && { rows: await readMessages(sql, claim.messages), floor: claim.floor };
    },
    ack: ({ id }, messages) => sql.call('ack', id, list(messages)),
    release: ({ id, queue }, messages) => write('release', id, queue, list(messages)),
    leave: (members) => write('leave', list(members)),
    renew: (members) => writeOn(urgent)('renew', list(members), leaseMs),
    poll: (queues) => write('poll', list(queues)),
    deleteQueue: (group, source) => write('delete_queue', group, source),
    sweepMarks: () => sql.call('sweep_marks'),
    sweepLog: (after) => sql.call('sweep_log', after, DEFAULT_RETENTION_MS),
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

async function readMeta(sql: Sql) {
  const [[id, retentionMs, life] = []] = await sql.rows(
    `SELECT id, retention_ms, concat_ws(' ', id, version, (SELECT id FROM ${sql.schema}.epoch)) FROM ${sql.schema}.meta`,
  );
  return { id: id as string, retentionMs: Number(retentionMs ?? DEFAULT_RETENTION_MS), life };
}

/** Apart from the claim, which would hold its locks for as long as a slow reader takes. */
async function readMessages(sql: Sql, ids: readonly number[]): Promise<Row[]> {
  if (ids.length === 0) return [];
  const found = await sql.rows<RowColumns>(
    `SELECT id, topic, ${ENVELOPE_COLUMNS} FROM ${sql.schema}.messages WHERE id = ANY ($1)`,
    list(ids),
  );
  const byId = new Map(found.map(toRowObject).map((row) => [row.id, row]));
  return ids.flatMap((id) => byId.get(id) ?? []);
}
