import type { Handle } from './file.js';

/** The wait is this share of the time since the last change, so a conversation is quick and silence is cheap. */
const WAIT_PER_IDLE_TIME = 0.25;

/**
 * SQLite tells no process of another's commits, so this looks. As a socket would, its timer keeps the
 * process alive. Returns a function that stops it.
 */
export function watchChanges({ sql, inPlace }: Handle, maxWaitMs: number, changed: () => void): () => void {
  let seen: string | undefined;
  let changedAt = 0;
  let timer = setTimeout(look, 0);

  function version(): string | undefined {
    try {
      // The first leaves out this connection's own commits, and it may be the application's too.
      return `${sql.pragma('data_version')} ${sql.value('SELECT total_changes()')} ${inPlace()}`;
    } catch {
      // If it lasts, the next ping meets it too.
      return seen;
    }
  }

  function look(): void {
    const current = version();
    const differs = current !== seen;
    seen = current;
    if (differs) changedAt = performance.now();
    timer = setTimeout(look, Math.min((performance.now() - changedAt) * WAIT_PER_IDLE_TIME, maxWaitMs));
    // Last, since it may stop the watch.
    if (differs) changed();
  }

  return () => clearTimeout(timer);
}
