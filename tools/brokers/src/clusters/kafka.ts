import { randomBytes } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Recipe } from '../broker.js';
import { run } from '../install.js';
import { startLocal } from '../local.js';
import { ask, freePort, LOOPBACK } from '../ports.js';
import { FIND_COORDINATOR, JVM, kafka, QUICK_START, SETTINGS } from '../recipes/kafka.js';
import { kafkaRuntime } from '../recipes/kafka-jars.js';
import { CLUSTER_SIZE, type ClusterRecipe, forEachNode, hostsOf } from './cluster.js';

/** Each broker is a controller too, and its id is its index in `nodes`. */
export const kafkaCluster: ClusterRecipe = async (keep) => {
  const runtime = await kafkaRuntime();
  const clusterId = randomBytes(16).toString('base64url');
  const controllerPorts = await forEachNode(freePort);

  const node = (id: number): Recipe => ({
    ...kafka,
    async prepare({ folder, port }) {
      const listener = `PLAINTEXT://${LOOPBACK}:${port}`;
      const settings = {
        ...SETTINGS,
        'node.id': id,
        'log.dirs': join(folder, 'data'),
        listeners: `${listener},CONTROLLER://${LOOPBACK}:${controllerPorts[id]}`,
        'advertised.listeners': listener,
        'inter.broker.listener.name': 'PLAINTEXT',
        'controller.quorum.voters': controllerPorts.map((at, voter) => `${voter}@${LOOPBACK}:${at}`),
        'offsets.topic.replication.factor': CLUSTER_SIZE,
        // Kafka's own defaults, since they decide how long a failover takes.
        'broker.session.timeout.ms': 9000,
        'broker.heartbeat.interval.ms': 2000,
      };
      const file = join(folder, 'server.properties');
      const logs = '-Dorg.slf4j.simpleLogger.defaultLogLevel=warn';
      const jvm = [...QUICK_START, ...JVM, `-Djava.io.tmpdir=${folder}`, logs, '-cp', runtime.classPath];
      return {
        command: runtime.java,
        args: [...jvm, 'kafka.Kafka', file],
        async initialize() {
          const lines = Object.entries(settings).map(([name, value]) => `${name}=${value}`);
          await writeFile(file, lines.join('\n'));
          const format = ['format', '--config', file, `--cluster-id=${clusterId}`];
          await run(runtime.java, [...jvm, 'kafka.tools.StorageTool', ...format]);
        },
        ready: async () => (await ask(port, FIND_COORDINATOR)).readInt16BE(8) === 0,
      };
    },
  });

  const nodes = await forEachNode((id) => keep(startLocal('kafka', node(id), {})));
  return { url: `kafka://${hostsOf(nodes)}`, nodes };
};
