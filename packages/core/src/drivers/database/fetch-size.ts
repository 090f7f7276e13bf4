/**
 * The most payload bytes that one statement reads or moves. Postgres sends bodies as text, which passes through
 * the heap, and SQLite blocks the event loop while it copies them.
 */
export const MAX_FETCH_BYTES = 16 * 1024 * 1024;

/** Counts the leading sizes that add up to at most `maxBytes`. The first always counts, however large it is. */
export function countThatFit(sizes: readonly number[], maxBytes: number): number {
  let total = 0;
  for (const [index, size] of sizes.entries()) {
    total += size;
    if (total > maxBytes) return Math.max(index, 1);
  }
  return sizes.length;
}
