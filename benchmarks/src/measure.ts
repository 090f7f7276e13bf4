import { build, encodeIntoCompressedBase64 } from 'hdr-histogram-js';
import type { Contender } from './contender.js';
import type { BrokerNamespace } from './fresh-process.js';
import { ordersOf } from './payload.js';
import { type Phase, Traffic } from './traffic.js';

const STALL_MS = 30_000;
/** Bounds what a phase leaves on the broker. */
const MAX_PHASE_BYTES = 512 * 1024 * 1024;
const REFERENCE_BYTES = 8;
/** Of a round's time. */
const SHARES = { warmUp: 0.3, throughput: 0.3, loneWarmUp: 0.1, lone: 0.15, paced: 0.15 };

export interface Load {
  readonly sizeBytes: number;
  readonly window: number;
  /** Messages a second, for the latency at a fixed rate. */
  readonly rate: number;
  /** The length of one contender's round. */
  readonly seconds: number;
}

export interface Measurement {
  readonly perSecond: number;
  /** User and system time of this process, which both publishes and handles. */
  readonly cpuMicroseconds: number;
  /** Encoded HDR histograms of nanoseconds: one message at a time, and at the fixed rate. */
  readonly lone: string;
  readonly paced: string;
}

/** One round of one contender. It fails unless every message arrives exactly once. */
export async function measure(
  contender: Contender,
  place: BrokerNamespace,
  { sizeBytes, window, rate, seconds }: Load,
  stallMs = STALL_MS,
): Promise<Measurement> {
  const byReference = place.url.startsWith('sync:');
  const traffic = new Traffic(ordersOf(sizeBytes), stallMs);
  const endpoint = await contender({ ...place, window, onMessage: traffic.onMessage });
  const run = (share: number, phase?: Partial<Phase>) =>
    traffic.run(endpoint, {
      durationMs: share * seconds * 1_000,
      maxMessages: MAX_PHASE_BYTES / (byReference ? REFERENCE_BYTES : sizeBytes),
      window,
      ...phase,
    });

  async function latencies(share: number, phase: Partial<Phase>): Promise<string> {
    const histogram = build({ numberOfSignificantValueDigits: 3 });
    await run(share, { ...phase, latencies: histogram });
    return encodeIntoCompressedBase64(histogram);
  }

  let measurement: Measurement;
  try {
    await run(SHARES.warmUp);
    const [startedAt, cpuBefore] = [performance.now(), process.cpuUsage()];
    const count = await run(SHARES.throughput);
    const { user, system } = process.cpuUsage(cpuBefore);
    const perSecond = (count * 1_000) / (performance.now() - startedAt);
    // A lone message takes other paths than a full window.
    await run(SHARES.loneWarmUp, { window: 1 });
    const lone = await latencies(SHARES.lone, { window: 1 });
    const paced = await latencies(SHARES.paced, { rate });
    measurement = { perSecond, cpuMicroseconds: (user + system) / count, lone, paced };
  } finally {
    await endpoint.close();
  }
  traffic.check();
  return measurement;
}
