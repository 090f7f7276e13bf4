const MAX_EDITS = 2;
/** One edit in three characters still reads as the same word. */
const CHARACTERS_PER_EDIT = 3;
const MIN_PREFIX_LENGTH = 3;
const MAX_COMPARED_LENGTH = 64;

/** Returns ` Did you mean "…"?` if `name` looks like a slip for one of `known`, and otherwise nothing. */
export function didYouMean(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  return nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
}

function nearestName(name: string, known: readonly string[]): string | undefined {
  const written = letters(name.slice(0, MAX_COMPARED_LENGTH));
  const close = known
    .map((candidate) => ({ candidate, edits: editDistance(written, letters(candidate)) }))
    .filter(({ candidate, edits }) => isTypo(written, candidate, edits) || isStartOf(written, candidate));
  return close.sort((a, b) => a.edits - b.edits)[0]?.candidate;
}

function isTypo(written: string, candidate: string, edits: number): boolean {
  return edits <= MAX_EDITS && edits * CHARACTERS_PER_EDIT <= Math.max(written.length, candidate.length);
}

function isStartOf(written: string, candidate: string): boolean {
  return written.length >= MIN_PREFIX_LENGTH && letters(candidate).startsWith(written);
}

/** `client_id`, `client.id` and `clientId` are one name. */
function letters(name: string): string {
  return name.toLowerCase().replace(/[_.-]/g, '');
}

/** Counts insertions, deletions, replacements and swaps of two neighbours. */
function editDistance(from: string, to: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let line = 0; line < from.length; line++) {
    const next = [line + 1];
    for (let column = 0; column < to.length; column++) {
      const replace = (last[column] as number) + (from[line] === to[column] ? 0 : 1);
      const isSwap = from[line] === to[column - 1] && from[line - 1] === to[column];
      const swap = isSwap ? (beforeLast[column - 1] as number) + 1 : Infinity;
      next.push(Math.min(replace, swap, (last[column + 1] as number) + 1, (next[column] as number) + 1));
    }
    [beforeLast, last] = [last, next];
  }
  return last[to.length] as number;
}
