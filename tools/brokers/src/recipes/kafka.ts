import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Recipe } from '../broker.js';
import { ask, freePort, LOOPBACK } from '../ports.js';
import { kafkaRuntime } from './kafka-jars.js';
import { changeScramPassword, loginSettings, scramUsers } from './kafka-logins.js';

export const JVM = ['-Xms256m', '-Xmx768m', '-XX:+UseSerialGC', '-XX:-UsePerfData'];
export const QUICK_START = [
  '-XX:TieredStopAtLevel=1',
  '-XX:+UnlockDiagnosticVMOptions',
  '-XX:-BytecodeVerificationRemote',
];
/** FindCoordinator v0 for the group "g". It succeeds once the offsets topic, which it creates, has a leader. */
export const FIND_COORDINATOR = Buffer.from('0000000d000a000000000001ffff000167', 'hex');

export const SETTINGS = {
  'process.roles': 'broker,controller',
  'node.id': 1,
  'controller.listener.names': 'CONTROLLER',
  'inter.broker.listener.name': 'INTERNAL',
  'auto.create.topics.enable': false,
  'offsets.topic.replication.factor': 1,
  'offsets.topic.num.partitions': 1,
  'transaction.state.log.replication.factor': 1,
  'transaction.state.log.min.isr': 1,
  'transaction.state.log.num.partitions': 1,
  'group.initial.rebalance.delay.ms': 0,
  'group.coordinator.append.linger.ms': 0,
  // After a kill, the broker cannot register until the session of its former self has run out.
  'broker.session.timeout.ms': 3000,
  'broker.heartbeat.interval.ms': 250,
  'log.index.size.max.bytes': 65536,
  'log.cleaner.dedupe.buffer.size': 4 * 1024 * 1024,
  'num.network.threads': 2,
  'num.io.threads': 4,
};

export const kafka: Recipe = {
  container: { service: 'kafka', port: 9092 },
  url: (host, port) => `kafka://${host}:${port}`,
  async prepare({ folder, port, publicPort = port }, options) {
    const { durable = true, login, guest, tls } = options;
    const { java, classPath } = await kafkaRuntime();
    const [internalPort, controllerPort] = [await freePort(), await freePort()];
    const tlsPort = tls && (await freePort());
    const secure = tls ? `,SECURE://${LOOPBACK}:${tlsPort}` : '';
    const sasl = login ? 'SASL_' : '';
    const listeners = `CLIENT://${LOOPBACK}:${port},INTERNAL://${LOOPBACK}:${internalPort}${secure}`;
    const settings = {
      ...SETTINGS,
      'log.dirs': join(folder, 'data'),
      listeners: `${listeners},CONTROLLER://${LOOPBACK}:${controllerPort}`,
      'advertised.listeners': listeners.replace(`:${port},`, `:${publicPort},`),
      'listener.security.protocol.map': `CLIENT:${sasl}PLAINTEXT,SECURE:${sasl}SSL,INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT`,
      'controller.quorum.voters': `1@${LOOPBACK}:${controllerPort}`,
      ...loginSettings(options),
    };
    const file = join(folder, 'server.properties');
    const common = [
      ...JVM,
      `-Djava.io.tmpdir=${folder}`,
      '-Dorg.slf4j.simpleLogger.defaultLogLevel=warn',
      '-cp',
      classPath,
    ];
    return {
      command: java,
      // A benchmark needs the optimizing compiler; a test, the quick start.
      args: [...(durable ? QUICK_START : []), ...common, 'kafka.Kafka', file],
      async initialize() {
        const lines = Object.entries(settings).map(
          ([name, value]) => `${name}=${escapeProperty(String(value))}`,
        );
        await writeFile(file, lines.join('\n'));
        const format = ['format', '--config', file, `--cluster-id=${randomBytes(16).toString('base64url')}`];
        const users = [login, guest].flatMap((user) => (user ? scramUsers(user) : []));
        await promisify(execFile)(java, [
          ...QUICK_START,
          ...common,
          'kafka.tools.StorageTool',
          ...format,
          ...users,
        ]);
      },
      tlsPort,
      changeLogin: (changed) => changeScramPassword(internalPort, changed),
      ready: async () => (await ask(internalPort, FIND_COORDINATOR)).readInt16BE(8) === 0,
    };
  },
};

function escapeProperty(value: string): string {
  return value.replace(
    /[^ -[\]-~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
