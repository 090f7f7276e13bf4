import type { Inspector } from '@busway/core/driver';
import { audit } from './audit.js';
import type { Client } from './client.js';
import { deadLetterQueue, groupQueue } from './names.js';
import { SourceFinder } from './source-finder.js';
import type { Topology } from './topology.js';

/** AMQP lists nothing, and counts only the messages of a queue that no consumer holds. */
export function inspector(client: Client, topology: Topology): Inspector {
  const { exchange } = topology;
  const finder = new SourceFinder(client, exchange);
  return {
    sourcesOf: (group, near) => finder.find(group, near),
    backlog: (group, { name }) => topology.countReady(groupQueue(exchange, group, name)),
    deadLetters: async (group) => (await topology.countReady(deadLetterQueue(exchange, group))) ?? 0,
    audit: async () => audit(topology, client.serverMajor),
  };
}
