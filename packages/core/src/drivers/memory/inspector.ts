import type { Inspector } from '../../transport/inspector.js';
import type { MemoryBroker } from './broker.js';

export function memoryInspector(broker: MemoryBroker): Inspector {
  return {
    topics: async () => broker.topics(),
    async groups() {
      const withLetters = [...broker.deadLetters].filter(([, letters]) => letters.size > 0);
      return [...broker.listGroups(), ...withLetters.map(([group]) => ({ group }))];
    },
    sourcesOf: async (group) => broker.sourcesOf(group),
    backlog: async (group, { name }) => broker.backlog(group, name),
    deadLetters: async (group) => broker.deadLetters.get(group)?.size ?? 0,
    audit: async () => [
      {
        level: 'danger',
        setting: 'url',
        message:
          'memory:// loses its messages when the process ends. To keep them with no broker, use sqlite:.',
      },
    ],
  };
}
