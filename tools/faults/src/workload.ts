import { connect, type Driver, defineTopic } from '@busway/core';

export const PUBLISHERS = 2;
export const MEMBERS = 3;
export const KEYS_PER_PUBLISHER = 8;
export const GROUP = 'ledger';

/** A message is its key and its number in that key. */
export type Payload = { key: string; number: number };

/** One keeps its order across members. On the other, they all work at once. */
export const ORDERED = defineTopic<Payload>('ordered', { ordered: true, key: ({ key }) => key });
export const SHARED = defineTopic<Payload>('shared');

/** What each process of a run is told. */
export interface Setting {
  readonly url: string;
  readonly ledger: string;
  /** In place of the URL's own driver. */
  readonly driverModule?: string;
}

/** Longer than any fault. */
const PATIENCE_MS = 150_000;

export async function join({ url, driverModule }: Setting) {
  // It never outlives the run.
  process.on('disconnect', () => process.exit());
  const drivers: Driver[] = driverModule ? [(await import(driverModule)).driver] : [];
  return connect(url, { drivers, connectTimeoutMs: PATIENCE_MS, publishTimeoutMs: PATIENCE_MS });
}
