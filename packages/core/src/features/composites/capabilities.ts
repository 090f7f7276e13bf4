import type { Capabilities } from '../../transport/transport.js';

export function sharedCapabilities(
  a: Capabilities,
  b: Capabilities,
  orderedPerBroker: boolean,
): Capabilities {
  return {
    groups: weakerGroups(a.groups, b.groups),
    wildcards: a.wildcards && b.wildcards,
    // Order cannot hold across both brokers, because neither knows what the other still has for a key.
    ordered: orderedPerBroker && a.ordered && b.ordered,
    replay: a.replay && b.replay,
    delay: a.delay && b.delay,
    priority: a.priority && b.priority,
    // A transaction belongs to one database.
    transactions: false,
    listing: Boolean(a.listing && b.listing),
    backlog: Boolean(a.backlog && b.backlog),
    maxMessageBytes: Math.min(a.maxMessageBytes, b.maxMessageBytes),
  };
}

/**
 * `single-member` is durable but not shared, and `at-most-once` is shared but not durable, so the two have no
 * kind in common.
 */
function weakerGroups(a: Capabilities['groups'], b: Capabilities['groups']): Capabilities['groups'] {
  if (a === b || b === 'durable') return a;
  return a === 'durable' ? b : 'none';
}
