import { readdir, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Recipe } from '../broker.js';
import { BrokerUnavailable, findProgram, requireProgram } from '../install.js';
import { ask } from '../ports.js';

const FRONT = fileURLToPath(new URL('../../dist/recipes/gcp-pubsub-front.js', import.meta.url));

/** The emulator comes with the Cloud SDK, whose folder is found by where `gcloud` is. */
async function findJar(): Promise<string> {
  const gcloud = findProgram('gcloud');
  if (gcloud) {
    const folder = join(await realpath(gcloud), '../../platform/pubsub-emulator/lib');
    const jar = (await readdir(folder).catch(() => [])).find((name) => name.endsWith('.jar'));
    if (jar) return join(folder, jar);
  }
  throw new BrokerUnavailable(
    'The Pub/Sub emulator is not installed. Install the Google Cloud SDK, and run: gcloud components install pubsub-emulator',
  );
}

export const gcpPubSub: Recipe = {
  container: { service: 'gcp-pubsub', port: 8085 },
  emulator: true,
  optional: true,
  url: (host, port) => `gcppubsub://busway?endpoint=${host}:${port}`,
  async prepare({ folder, port }, { login }) {
    if (login) throw new Error('The Pub/Sub emulator has no logins.');
    const jar = await findJar();
    // A short life on few cores: start fast rather than optimise.
    const tuning = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-XX:-UsePerfData'];
    const java = await requireProgram('java', 'default-jre-headless');
    return {
      command: process.execPath,
      args: [FRONT, String(port), java, ...tuning, `-Djava.io.tmpdir=${folder}`, '-jar', jar],
      // The front listens only once the emulator answers, and greets each client with its settings.
      ready: async () => (await ask(port, 'PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n')).length > 0,
    };
  },
};
