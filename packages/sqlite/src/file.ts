import { existsSync, realpathSync, rmSync, statSync } from 'node:fs';
import { notProvisioned } from '@busway/core/driver';
import Libsql from 'libsql';
import { ATTACHED, attach, detach } from './attach.js';
import { isBusy } from './diagnose.js';
import { untilUnlocked } from './locks.js';
import { missingSteps } from './migrate.js';
import { Sql, type SqliteClient } from './sql.js';

const MAX_WAL_BYTES = 4 * 1024 * 1024;

/** A connection, and the care that it needs. */
export interface Handle {
  readonly sql: Sql;
  /** Whether the path still leads to what is open. */
  inPlace(): boolean;
  /** Copies the WAL into the file, if it is larger than that. */
  checkpoint(walBytes?: number): void;
  close(): void;
}

/** The application's connection keeps its settings, and stays open. */
export function borrow(client: SqliteClient): Handle {
  return { sql: Sql.of(client), inPlace: () => true, checkpoint() {}, close() {} };
}

export async function openFile(
  path: string,
  synchronous: 'normal' | 'full',
  { provision, signal }: { provision: boolean; signal: AbortSignal },
): Promise<Handle> {
  if (!provision && !existsSync(path)) throw notProvisioned('sqlite', `the file ${path}`);
  const client = await untilUnlocked(() => attach(path), signal);
  let guard: Libsql.Database | undefined;
  const close = () => {
    guard?.close();
    detach(client);
  };
  try {
    const sql = Sql.of(client, ATTACHED);
    await sql.whenFree(() => {
      // Before any setting changes a file that is then refused.
      missingSteps(sql, path, provision);
      if (sql.pragma('page_count') === 0) startFile(sql, path);
      sql.exec(`PRAGMA ${ATTACHED}.journal_mode = WAL; PRAGMA ${ATTACHED}.synchronous = ${synchronous};
        PRAGMA fullfsync = ${synchronous === 'full'}; PRAGMA checkpoint_fullfsync = true;
        PRAGMA temp_store = MEMORY; PRAGMA wal_autocheckpoint = 0;
        PRAGMA ${ATTACHED}.journal_size_limit = ${MAX_WAL_BYTES}`);
    }, signal);
    const { ino } = statSync(path);
    const wal = `${realpathSync(path)}-wal`;
    const inPlace = () => existsSync(path) && statSync(path, { throwIfNoEntry: false })?.ino === ino;
    return {
      sql,
      inPlace,
      checkpoint(walBytes = MAX_WAL_BYTES) {
        if ((statSync(wal, { throwIfNoEntry: false })?.size ?? 0) <= walBytes || !inPlace()) return;
        guard ??= new Libsql(path, { timeout: 0 });
        checkpoint(sql, guard);
      },
      close,
    };
  } catch (error) {
    close();
    throw error;
  }
}

function startFile(sql: Sql, path: string): void {
  sql.exec('BEGIN');
  try {
    // It lets retention shrink the file, and can be chosen only by the first write. It takes the write lock.
    sql.exec(`PRAGMA ${ATTACHED}.auto_vacuum = INCREMENTAL`);
    // A deleted file's WAL index would be taken for this one's while any process has it open. With the lock
    // held and the file still empty, it cannot be this one's.
    if (statSync(path).size === 0) rmSync(`${realpathSync(path)}-shm`, { force: true });
    sql.exec('COMMIT');
  } finally {
    sql.rollBack();
  }
}

/**
 * Before SQLite 3.51.3, a checkpoint that overlaps another connection's write can corrupt the file (the
 * "WAL-reset bug"). So a second connection holds the write lock meanwhile.
 */
function checkpoint(sql: Sql, guard: Libsql.Database): void {
  try {
    guard.exec('BEGIN IMMEDIATE');
  } catch (error) {
    // The next write tries again.
    if (isBusy(error)) return;
    throw error;
  }
  try {
    sql.exec(`PRAGMA ${ATTACHED}.wal_checkpoint(PASSIVE)`);
  } finally {
    guard.exec('ROLLBACK');
  }
}
