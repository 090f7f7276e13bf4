import { unknownName } from '../config/check-options.js';
import { BuswayError } from '../errors.js';
import { hasDurableGroups } from './refusals.js';
import type { Capabilities, Transport } from './transport.js';

/**
 * What the `requires` option can name. `groups` is met by any kind of group, and `durable` by a kind that keeps its
 * messages and has dead letters. The others are the flags of `Capabilities`.
 */
export type Feature = 'durable' | Exclude<keyof Capabilities, 'maxMessageBytes'>;

/** A URL that has each feature, for the error's remedy. */
const OFFERED_BY: Readonly<Record<Feature, string>> = {
  groups: 'redis://',
  durable: 'redis://',
  wildcards: 'nats://',
  ordered: 'kafka://',
  replay: 'redis://',
  delay: 'postgres://',
  priority: 'postgres://',
  transactions: 'postgres://',
  deduplication: 'postgres://',
  reset: 'postgres://',
  listing: 'redis://',
  backlog: 'redis://',
};

export function checkFeatureNames(names: readonly unknown[]): void {
  for (const name of names) {
    if (typeof name !== 'string' || !Object.hasOwn(OFFERED_BY, name))
      throw unknownName('connect(), requires', 'feature', String(name), Object.keys(OFFERED_BY));
  }
}

/** Throws `UNSUPPORTED`, naming every required feature that the transport lacks. */
export function checkRequirements(
  transport: Pick<Transport, 'name' | 'capabilities'>,
  requires: readonly Feature[],
): void {
  const lacking = [...new Set(requires)].filter((feature) => !offers(transport.capabilities, feature));
  if (lacking.length === 0) return;
  const listed = lacking.map((feature) => `${feature} (which ${OFFERED_BY[feature]} has)`).join(', ');
  throw new BuswayError(
    `${transport.name}: this transport lacks what the application requires: ${listed}. Use another URL.`,
    { code: 'UNSUPPORTED' },
  );
}

function offers(capabilities: Capabilities, feature: Feature): boolean {
  if (feature === 'groups') return capabilities.groups !== 'none';
  return feature === 'durable' ? hasDurableGroups({ capabilities }) : capabilities[feature] === true;
}
