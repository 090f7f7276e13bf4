import { Routine } from '@busway/core/internal';
import type { Listener } from '../client.js';
import type { DriverContext } from './driver-context.js';
import { keyOf, type Slice } from './streams.js';
import { UPKEEP_INTERVAL_MS } from './timing.js';

/** Finds the streams that are created later, for a pattern that no one stream covers. */
export class Discovery {
  readonly #routine: Routine;
  readonly #listener: Listener;

  constructor(
    context: DriverContext,
    source: string,
    initial: readonly Slice[],
    onFound: (slice: Slice) => Promise<void>,
    onError: (error: unknown) => void,
  ) {
    const known = new Set(initial.map(keyOf));
    this.#routine = new Routine(async () => {
      for (const slice of (await context.streams.find(source)).slices) {
        if (!known.has(keyOf(slice))) await onFound(slice);
        known.add(keyOf(slice));
      }
    }, onError);
    // Only a hint: a user who may not hear it finds the stream at the next interval.
    this.#listener = context.client.listen('$JS.EVENT.ADVISORY.STREAM.CREATED.*', {
      onMessage: () => this.#routine.soon(),
      onError() {},
    });
    this.#routine.start(UPKEEP_INTERVAL_MS);
  }

  /** Resolves once `onFound` is no longer running. */
  stop(): Promise<void> {
    this.#listener.close();
    return this.#routine.stop();
  }
}
