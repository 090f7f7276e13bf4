import { unsafeUniformIntDistribution, xoroshiro128plus } from 'pure-rand';

export const MEMBER_FAULTS = ['kill member', 'freeze member'] as const;
const BROKER_FAULTS = ['kill broker', 'freeze broker'] as const;
const NETWORK_FAULTS = ['cut', 'stall', 'slow'] as const;
export const ALL_FAULTS = [...MEMBER_FAULTS, ...BROKER_FAULTS, ...NETWORK_FAULTS] as const;
export type FaultKind = (typeof ALL_FAULTS)[number];

export interface Fault {
  readonly kind: FaultKind;
  /** From the start of its round. */
  readonly afterMs: number;
  readonly forMs: number;
  /** Counting from the member that reads the ordered topic. */
  readonly member: number;
}

/** Long enough for every lease to run out. */
const BEYOND_LEASES_MS = 26_000;
const SILENCES: readonly FaultKind[] = ['freeze member', 'freeze broker', 'stall'];

/** Rounds of one fault, or of two that overlap. Each kind comes once before any comes again. */
export function schedule(seed: number, count: number, kinds: readonly FaultKind[]): Fault[][] {
  const generator = xoroshiro128plus(seed);
  const roll = (min: number, max: number) => unsafeUniformIntDistribution(min, max, generator);
  const deck: FaultKind[] = [];
  const rounds: Fault[][] = [];
  for (let index = 0; index < count; index++) {
    if (deck.length === 0) deck.push(...kinds);
    const [kind] = deck.splice(roll(0, deck.length - 1), 1) as [FaultKind];
    const forMs = SILENCES.includes(kind) && roll(0, 1) ? BEYOND_LEASES_MS : roll(100, 3_000);
    const member = Math.max(roll(-1, 2), 0);
    const last = rounds.at(-1);
    if (last?.length === 1 && targetOf(last[0]?.kind) !== targetOf(kind) && roll(0, 2) > 0)
      last.push({ kind, afterMs: roll(0, 2_000), forMs, member });
    else rounds.push([{ kind, afterMs: roll(0, 60), forMs, member }]);
  }
  return rounds;
}

function targetOf(kind: FaultKind | undefined): number {
  return [MEMBER_FAULTS, BROKER_FAULTS, NETWORK_FAULTS].findIndex((kinds) =>
    kinds.some((each) => each === kind),
  );
}
