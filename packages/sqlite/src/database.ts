import { type Database, type DatabaseEvents, DEFAULT_RETENTION_MS, LEASE_MS } from '@busway/core/database';
import type { ConnectionContext } from '@busway/core/driver';
import type { Access } from './access.js';
import { watchChanges } from './changes.js';
import { ack, ackReturned, claim, readyQueues, release } from './claims.js';
import { letterTable } from './dead-letters.js';
import { borrow, type Handle, openFile } from './file.js';
import { logHistory } from './history.js';
import { inspector } from './inspector.js';
import { append, dueInMs, route, type Touched } from './log.js';
import { readMark, swapMark, sweepMarks } from './marks.js';
import { type Meta, migrate, missingSteps, readMeta } from './migrate.js';
import type { Settings } from './options.js';
import { deleteQueue, fill, join, leave, renew, restartLeases, rewind } from './queues.js';
import type { Sql } from './sql.js';

export async function openDatabase(
  settings: Settings,
  context: ConnectionContext,
  events: DatabaseEvents,
): Promise<Database> {
  const { client, address, synchronous } = settings;
  const handle = client ? borrow(client) : await openFile(address, synchronous, context);
  try {
    return database(handle, await prepare(handle.sql, settings, context), settings, context, events);
  } catch (error) {
    handle.close();
    throw error;
  }
}

async function prepare(sql: Sql, { address, retentionMs }: Settings, context: ConnectionContext) {
  const { provision, signal } = context;
  await sql.whenFree(() => missingSteps(sql, address, provision), signal);
  // Also with nothing to change, so that a file which cannot be written is refused now.
  return sql.write(() => {
    migrate(sql, address);
    sql.run('UPDATE busway_meta SET retention_ms = coalesce(:retentionMs, retention_ms)', {
      retentionMs: retentionMs ?? null,
    });
    return readMeta(sql) as Meta;
  }, signal);
}

function database(
  handle: Handle,
  meta: Meta,
  { pollMs }: Settings,
  { signal, lost, warn, leaseMs = LEASE_MS }: ConnectionContext,
  events: DatabaseEvents,
): Database {
  const { sql } = handle;
  const moved = () => new Error('the file was deleted or replaced');
  const stopWatching = watchChanges(handle, pollMs, () =>
    handle.inPlace() ? events.changed() : lost(moved()),
  );

  /** SQLite would go on writing to a file that has no name, and to tables that a later release has changed. */
  function changeOfTables(): Error | undefined {
    if (!handle.inPlace()) return moved();
    const current = readMeta(sql);
    if (current?.id === meta.id && current.version === meta.version) return undefined;
    return new Error("Busway's tables were dropped or migrated");
  }

  const read: Access['read'] = (work) => sql.whenFree(work, signal);
  const write: Access['write'] = async (work) => {
    const touched: Touched = new Set();
    const outcome = await sql.write(() => changeOfTables() ?? { result: work(touched) }, signal);
    if (!('result' in outcome)) {
      // Only now: closed amid a transaction, libsql keeps the lock until the garbage collector comes.
      lost(outcome);
      throw outcome;
    }
    events.arrived(touched);
    try {
      if (!signal.aborted) handle.checkpoint();
    } catch (error) {
      warn(error);
    }
    return outcome.result;
  };

  const access: Access = { sql, read, write };
  // Only a checkpoint makes the file shrink.
  const history = logHistory(access, () => signal.aborted || handle.checkpoint(0));

  return {
    id: meta.id,
    retentionMs: meta.retentionMs ?? DEFAULT_RETENTION_MS,
    async append(topic, rows) {
      if (!(await write((touched) => append(sql, topic, rows, touched)))) events.changed();
    },
    route: () => write((touched) => route(sql, touched)),
    join: (request) => write(() => join(sql, request, leaseMs)),
    fill: (queue) => write(() => fill(sql, queue)),
    rewind: (member, start) => write((touched) => rewind(sql, member, start, touched)),
    claim: (member, limit, floor, maxBytes) => write(() => claim(sql, member, limit, floor, maxBytes)),
    ack: (member, messages) => write(() => ack(sql, member, messages)),
    ackReturned: (member, messages) => write(() => ackReturned(sql, member, messages)),
    release: (member, messages) =>
      write((touched) => {
        release(sql, member, messages);
        touched.add(member.queue);
      }),
    leave: (members) => write((touched) => leave(sql, members, touched)),
    renew: (members) => write((touched) => renew(sql, members, leaseMs, touched)),
    restartLeases: (before) => write(() => restartLeases(sql, before)),
    async poll(queues) {
      if ((await read(() => dueInMs(sql))) === 0) await write((touched) => route(sql, touched));
      return read(() => ({ ready: readyQueues(sql, queues), dueInMs: dueInMs(sql) }));
    },
    deleteQueue: (group, source) => write((touched) => deleteQueue(sql, group, source, touched)),
    sweepMarks: () => write(() => sweepMarks(sql)),
    sweepLog: async (after) => (await history.sweep(after, after)).next,
    marks: {
      get: (key) => read(() => readMark(sql, key)),
      compareAndSet: (key, expected, value, ttlMs) => write(() => swapMark(sql, key, expected, value, ttlMs)),
    },
    history,
    whyHeldUp: "Another transaction holds the file's write lock. Keep transactions and inbox handlers short.",
    letters: letterTable(access),
    inspector: inspector(access),
    ping: () => read(changeOfTables),
    async close() {
      stopWatching();
      handle.close();
    },
  };
}
