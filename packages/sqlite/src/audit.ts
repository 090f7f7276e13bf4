import type { Finding } from '@busway/core/driver';
import type { Sql } from './sql.js';

const [OFF, NORMAL] = [0, 1];

/** Busway chooses all but `synchronous` for a file that it opens. The application's connection keeps its own. */
export function audit(sql: Sql): Finding[] {
  if (sql.value<string>('SELECT file FROM pragma_database_list WHERE name = ?', [sql.schema]) === '') {
    const message = 'The database is in memory or temporary, so it goes with its connection. Open a file.';
    return [{ level: 'danger', setting: 'file', message }];
  }
  return [...journal(sql), ...flushing(sql.pragma('synchronous'))];
}

function journal(sql: Sql): Finding[] {
  const mode = sql.pragma<string>('journal_mode');
  if (mode === 'off' || mode === 'memory') {
    const message = `It is ${mode}, so a crash amid a transaction can corrupt the file. Set it to wal.`;
    return [{ level: 'danger', setting: 'journal_mode', message }];
  }
  const version = sql.value<string>('SELECT sqlite_version()');
  const pages = sql.value('PRAGMA wal_autocheckpoint');
  if (mode !== 'wal' || pages <= 0 || version.localeCompare('3.51.3', 'en', { numeric: true }) >= 0)
    return [];
  const message =
    `It is ${pages}, and in SQLite ${version} a checkpoint that overlaps another connection's write can ` +
    "corrupt the file. Use 3.51.3 or later, or set it to 0 and keep a bus open on the file's path.";
  return [{ level: 'danger', setting: 'wal_autocheckpoint', message }];
}

function flushing(synchronous: number): Finding[] {
  if (synchronous > NORMAL) return [];
  const risk =
    synchronous === OFF
      ? 'off, so a power cut can corrupt the file'
      : 'normal, so a power cut can undo the latest publishes';
  const message = `It is ${risk}. Set it to full (?synchronous=full), which is slower.`;
  return [{ level: 'caution', setting: 'synchronous', message }];
}
