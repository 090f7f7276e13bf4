import type { Bus, Capabilities } from '@busway/core';
import { nothing } from './lab.js';

interface Requirement {
  isMet(capabilities: Capabilities): boolean;
  /** Asks for the feature, which a driver without it must refuse. */
  ask(bus: Bus): Promise<unknown>;
}

export const NEEDS = {
  groups: {
    isMet: ({ groups }) => groups !== 'none',
    ask: (bus) => bus.subscribe('refused', nothing, { group: 'workers' }),
  },
  'durable groups': {
    isMet: ({ groups }) => groups === 'durable' || groups === 'single-member',
    ask: (bus) => bus.deadLetters('workers').list(),
  },
  'several members': {
    isMet: ({ groups }) => groups === 'durable' || groups === 'at-most-once',
    async ask(bus) {
      await bus.subscribe('refused', nothing, { group: 'workers' });
      await bus.subscribe('refused', nothing, { group: 'workers' });
    },
  },
  wildcards: { isMet: ({ wildcards }) => wildcards, ask: (bus) => bus.subscribe('refused.*', nothing) },
  order: {
    isMet: ({ ordered }) => ordered,
    ask: (bus) => bus.subscribe('refused', nothing, { ordered: true }),
  },
  replay: {
    isMet: ({ replay }) => replay,
    ask: (bus) => bus.subscribe('refused', nothing, { from: 'earliest' }),
  },
  delay: { isMet: ({ delay }) => delay, ask: (bus) => bus.publish('refused', 1, { delayMs: 100 }) },
  priority: { isMet: ({ priority }) => priority, ask: (bus) => bus.publish('refused', 1, { priority: 1 }) },
  deduplication: {
    isMet: ({ deduplication }) => deduplication === true,
    ask: (bus) => bus.publish('refused', 1, { deduplicateMs: 100 }),
  },
  reset: { isMet: ({ reset }) => reset === true, ask: (bus) => bus.resetGroup('workers', 'refused', 'now') },
} satisfies Record<string, Requirement>;

export type Need = keyof typeof NEEDS;

export function meets(capabilities: Capabilities, need: Need): boolean {
  return NEEDS[need].isMet(capabilities);
}
