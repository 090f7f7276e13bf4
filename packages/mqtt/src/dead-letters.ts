import type { DeadLetterStore } from '@busway/core/driver';
import type { DriverContext } from './driver-context.js';
import { fromStored, toRemoval, toStored } from './message.js';
import { deadLettersFolder, redriveFolder, sessionId } from './names.js';
import { RetainedScan } from './retained-scan.js';

/** A retained message for each letter, the only thing that MQTT lets any client list. Its topic is its handle. */
export function deadLetters(context: DriverContext, group: string): DeadLetterStore<string> {
  const { client } = context;
  const folder = deadLettersFolder(group);
  return {
    async add(letter, ref) {
      await client.publish(toStored(`${folder}/${ref}`, letter));
    },
    async open() {
      const scan = await RetainedScan.open(context, folder);
      return {
        next: async () =>
          (await scan.next()).map((packet) => ({ handle: packet.topic, letter: fromStored(packet) })),
        async remove(topics) {
          await Promise.all(topics.map((topic) => client.publish(toRemoval(topic))));
          return topics.length;
        },
        async redrive(letters) {
          await Promise.all(
            letters.map(async ({ handle, source, message }) => {
              await client.publish(
                toStored(redriveFolder(sessionId(group, source.name)) + handle.slice(folder.length), message),
              );
              await client.publish(toRemoval(handle));
            }),
          );
          return letters.length;
        },
        close: () => scan.close(),
      };
    },
  };
}
