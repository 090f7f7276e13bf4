import type { PartitionId } from './partitions.js';

// A commit's metadata is stored data, and stated in docs/wire/kafka.md.
const FORMAT = 'busway1:';
const RUNS = /^busway1:([\da-z]{1,10},[\da-z]{1,10}(?:,[\da-z]{1,10},[\da-z]{1,10})*)$/;
/** A broker takes 4,096 by default. */
const MAX_METADATA_LENGTH = 4_000;

export interface Receipt {
  readonly progress: Progress;
  readonly offset: number;
}

export interface Commit {
  /** Everything before it is finished. */
  readonly offset: number;
  /** What is finished beyond it. */
  readonly metadata: string;
}

/** From the first offset, up to the second. */
type Range = readonly [from: number, to: number];

/** How far one partition is read, and what of that is unfinished. Messages finish in any order. */
export class Progress {
  readonly id: PartitionId;
  /** The next offset to read. */
  position: number;
  /** In the order of their offsets. */
  readonly #unfinished = new Set<Receipt>();
  /** What an earlier owner finished beyond `position`. */
  #finishedAhead: Range[];

  constructor(id: PartitionId, { offset, metadata }: Commit) {
    this.id = id;
    this.position = offset;
    this.#finishedAhead = readRanges(offset, metadata);
  }

  /** The offset before which everything is finished. */
  get floor(): number {
    return this.#unfinished.values().next().value?.offset ?? this.position;
  }

  /** Ask in rising order. A fetch starts with a whole batch, which may start before `position`. */
  needs(offset: number): boolean {
    while (this.#finishedAhead[0] && this.#finishedAhead[0][0] <= offset)
      this.passTo((this.#finishedAhead.shift() as Range)[1]);
    return offset >= this.position;
  }

  take(offset: number): Receipt {
    const receipt = { progress: this, offset };
    this.#unfinished.add(receipt);
    this.position = offset + 1;
    return receipt;
  }

  finish(receipt: Receipt): void {
    this.#unfinished.delete(receipt);
  }

  passTo(offset: number): void {
    this.position = Math.max(this.position, offset);
  }

  /** Moves to the log's new start. Returns how many of the offsets that it skips were still to be read. */
  skipRemoved(start: number): number {
    const { position } = this;
    this.passTo(start);
    return start - position - countWithin(this.#finishedAhead, position, start);
  }

  restartAt(offset: number): void {
    this.position = offset;
    this.#unfinished.clear();
    this.#finishedAhead = [];
  }

  toCommit(): Commit {
    const offset = this.floor;
    const finished: Range[] = [];
    let next = offset;
    for (const receipt of this.#unfinished) {
      if (receipt.offset > next) finished.push([next, receipt.offset]);
      next = receipt.offset + 1;
    }
    if (this.position > next) finished.push([next, this.position]);
    for (const [from, to] of this.#finishedAhead)
      if (to > this.position) finished.push([Math.max(from, this.position), to]);
    return { offset, metadata: writeRanges(offset, finished) };
  }
}

/** How many offsets of a log, from `start` up to `end`, the commit leaves unfinished. */
export function countUnfinished({ offset, metadata }: Commit, start: number, end: number): number {
  // The log is a new one, and will be read from its start.
  if (offset > end) return end - start;
  const first = Math.max(start, offset);
  return end - first - countWithin(readRanges(offset, metadata), first, end);
}

function countWithin(ranges: readonly Range[], start: number, end: number): number {
  return ranges.reduce((sum, [from, to]) => sum + Math.max(0, Math.min(to, end) - Math.max(from, start)), 0);
}

/** As the lengths of runs: unfinished, finished, and so on. What does not fit is delivered again. */
function writeRanges(offset: number, ranges: readonly Range[]): string {
  let runs = '';
  let at = offset;
  for (const [from, to] of ranges) {
    if (runs.length > MAX_METADATA_LENGTH) break;
    runs += `,${(from - at).toString(36)},${(to - from).toString(36)}`;
    at = to;
  }
  return runs && FORMAT + runs.slice(1);
}

function readRanges(offset: number, metadata: string): Range[] {
  const runs = RUNS.exec(metadata)?.[1]?.split(',') ?? [];
  const ranges: Range[] = [];
  for (let index = 0, at = offset; index < runs.length; index += 2) {
    const from = at + Number.parseInt(runs[index] as string, 36);
    at = from + Number.parseInt(runs[index + 1] as string, 36);
    ranges.push([from, at]);
  }
  return ranges;
}
