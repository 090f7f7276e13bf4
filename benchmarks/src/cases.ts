import type { BrokerName } from '@busway/brokers';
import type { Contender } from './contender.js';

export interface Entry {
  readonly name: string;
  readonly kind: 'busway' | 'raw' | 'peer';
  /** Where it promises less than Busway does. */
  readonly caveat?: string;
  /** Called only in the process that measures it. */
  load(): Promise<Contender>;
}

export interface Case {
  readonly title: string;
  /** The broker to start. Without one, it runs in process. */
  readonly broker?: BrokerName;
  /** Matches the URLs of this case. Of two that match, the later is the more exact. */
  readonly pattern: RegExp;
  /** Turns the broker's URL into this case's. */
  url?(brokerUrl: string): string;
  readonly rivals: readonly Entry[];
  /** The name of a rival on another case, which is compared with Busway on this one when a run has both. */
  readonly yardstick?: string;
}

const BUSWAY: Entry = {
  name: 'Busway',
  kind: 'busway',
  load: loader('./contenders/busway.js', 'busway'),
};

export const OTHER_CLONE = 'other clone';

function loader(path: string, name: string): Entry['load'] {
  return async () => (await import(path))[name];
}

function raw(file: string, variant: string, name = 'raw client'): Entry {
  return { name, kind: 'raw', load: loader(`./contenders/${file}.js`, variant) };
}

function peer(name: string, file: string) {
  return (variant: string, caveat?: string): Entry => ({
    name,
    kind: 'peer',
    caveat,
    load: loader(`../peers/dist/${file}.js`, variant),
  });
}

const UNCONFIRMED = 'Does not wait for the broker to confirm a publish.';
const QOS_0 = 'QoS 0: neither confirmed nor acknowledged.';

const boringnode = peer('@boringnode/bus', 'boringnode');
const bullMq = peer('BullMQ', 'bullmq');
const channels = peer('Moleculer channels', 'moleculer-channels');
const emittery = peer('emittery', 'emittery');
const moleculer = peer('Moleculer', 'moleculer');
const nest = peer('NestJS', 'nest');
const pgBoss = peer('pg-boss', 'pg-boss');

const CASES = {
  sync: {
    title: 'sync://',
    pattern: /^sync:/,
    url: () => 'sync://',
    rivals: [boringnode('inProcess'), emittery('inProcess')],
  },
  memory: {
    title: 'memory://',
    pattern: /^memory:/,
    url: () => 'memory://',
    rivals: [raw('memory', 'json')],
  },
  redis: {
    title: 'Redis Streams',
    broker: 'redis',
    pattern: /^rediss?:/,
    rivals: [raw('redis', 'streams'), channels('redisStreams'), bullMq('redis')],
  },
  'redis+pubsub': {
    title: 'Redis Pub/Sub',
    broker: 'redis',
    pattern: /^rediss?\+pubsub:/,
    url: (url) => url.replace('://', '+pubsub://'),
    rivals: [
      raw('redis', 'pubSub'),
      boringnode('redisPubSub'),
      moleculer('redisPubSub', UNCONFIRMED),
      nest('redisPubSub'),
    ],
  },
  nats: {
    title: 'NATS JetStream',
    broker: 'nats',
    pattern: /^nats:/,
    rivals: [raw('nats', 'jetStream'), raw('nats', 'jetStreamByHand', 'raw protocol'), channels('jetStream')],
  },
  'nats+core': {
    title: 'Core NATS',
    broker: 'nats',
    pattern: /^nats\+core:/,
    url: (url) => url.replace('://', '+core://'),
    rivals: [raw('nats', 'core'), moleculer('natsCore', UNCONFIRMED), nest('natsCore', UNCONFIRMED)],
  },
  amqp: {
    title: 'RabbitMQ quorum',
    broker: 'amqp',
    pattern: /^amqps?:/,
    rivals: [raw('amqp', 'quorum'), channels('amqpQuorum', UNCONFIRMED), nest('amqpQuorum')],
  },
  'amqp-classic': {
    title: 'RabbitMQ classic',
    broker: 'amqp',
    pattern: /^amqps?:.*[?&]queueType=classic\b/,
    url: (url) => `${url}?queueType=classic`,
    rivals: [raw('amqp', 'classic'), channels('amqpClassic', UNCONFIRMED), nest('amqpClassic')],
  },
  mqtt: {
    title: 'MQTT',
    broker: 'mqtt',
    pattern: /^(mqtts?|wss?):/,
    rivals: [raw('mqtt', 'qos1'), nest('mqtt'), moleculer('mqtt'), boringnode('mqtt', QOS_0)],
  },
  kafka: {
    title: 'Kafka',
    broker: 'kafka',
    pattern: /^kafka:/,
    rivals: [raw('kafka', 'kafka'), nest('kafka'), channels('kafka')],
  },
  sqlite: {
    title: 'SQLite',
    broker: 'sqlite',
    pattern: /^sqlite:/,
    rivals: [raw('sqlite', 'sqlite')],
    yardstick: 'BullMQ',
  },
  postgres: {
    title: 'Postgres',
    broker: 'postgres',
    pattern: /^postgres(ql)?:/,
    rivals: [raw('postgres', 'postgres'), pgBoss('postgres')],
  },
  aws: { title: 'SNS with SQS', broker: 'aws', pattern: /^aws:/, rivals: [] },
  'gcp-pubsub': { title: 'Google Pub/Sub', broker: 'gcp-pubsub', pattern: /^gcppubsub:/, rivals: [] },
} satisfies Record<string, Case>;

export type CaseName = keyof typeof CASES;

export const caseNames = Object.keys(CASES) as CaseName[];

export function caseOf(name: CaseName): Case {
  return CASES[name];
}

/** @param against The URL of Busway's contender in another clone, which loads that clone's packages. */
export function entriesOf(name: CaseName, against?: string): readonly Entry[] {
  const other: Entry[] = against
    ? [{ name: OTHER_CLONE, kind: 'peer', load: loader(against, 'busway') }]
    : [];
  return [BUSWAY, ...other, ...caseOf(name).rivals];
}
