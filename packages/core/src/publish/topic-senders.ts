import type { Lane } from './topic-sender.js';

const LANES_BEFORE_SWEEP = 10_000;

/** A lane for each name in use. Unused ones are swept when there are many. */
export class Lanes {
  readonly #byName = new Map<string, Lane>();
  readonly #create: (name: string) => Lane;
  #sweepAt = LANES_BEFORE_SWEEP;

  constructor(create: (name: string) => Lane) {
    this.#create = create;
  }

  get(name: string): Lane {
    return this.#byName.get(name) ?? this.#add(name);
  }

  #add(name: string): Lane {
    const lane = this.#create(name);
    if (this.#byName.size >= this.#sweepAt) {
      for (const [each, { unused }] of this.#byName) if (unused) this.#byName.delete(each);
      this.#sweepAt = Math.max(LANES_BEFORE_SWEEP, this.#byName.size * 2);
    }
    this.#byName.set(name, lane);
    return lane;
  }
}
