import type { Settings } from './arguments.js';
import { type Entry, entriesOf, OTHER_CLONE } from './cases.js';
import { inFreshProcess, inNamespace, type Watch } from './fresh-process.js';
import type { Measurement } from './measure.js';
import type { Target } from './targets.js';
import type { Assignment } from './worker.js';

/** On top of a round's own length, for a client that never connects or never closes. */
const GRACE_MS = 120_000;
const WORKER = new URL('./worker.js', import.meta.url);

/** One contender on one target. */
export interface Series {
  readonly target: Target;
  readonly entry: Entry;
  readonly rounds: Measurement[];
  /** It takes no part in later rounds, and gets no figures. */
  failure?: string;
}

/** Each round measures everyone once, so that a drift of the machine favours nobody. */
export async function runRounds(
  targets: readonly Target[],
  { kinds, against, rounds, load }: Pick<Settings, 'kinds' | 'against' | 'rounds' | 'load'>,
  watch: Watch,
): Promise<Series[]> {
  const all: Series[] = targets.flatMap((target) =>
    entriesOf(target.caseName, against)
      .filter(({ kind, name }) => kinds.includes(kind) || name === OTHER_CLONE)
      .map((entry) => ({ target, entry, rounds: [] })),
  );
  const limits = { signal: watch.signal, timeout: Math.ceil(load.seconds * 1_000) + GRACE_MS };
  let done = 0;
  for (let round = 1; round <= rounds; round++) {
    for (const series of round % 2 ? all : all.toReversed()) {
      const { target, entry } = series;
      const fractionDone = done++ / (all.length * rounds);
      if (series.failure) continue;
      watch.progress(`round ${round} of ${rounds}: ${target.title}, ${entry.name}`, fractionDone);

      const answer = await inNamespace(target.url, watch, (place) => {
        const assignment: Assignment = {
          caseName: target.caseName,
          contender: entry.name,
          against,
          place,
          load,
        };
        return inFreshProcess<Measurement>(WORKER, assignment, limits);
      });
      if ('failure' in answer) series.failure = answer.failure;
      else series.rounds.push(answer.result);
    }
  }
  return all;
}
