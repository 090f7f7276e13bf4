import type { Finding } from '@busway/core/driver';
import { groupBy } from '@busway/core/internal';
import { check } from './client/kafkajs.js';
import { type Address, Code } from './client/requests.js';
import type { DriverContext } from './driver-context.js';
import { DEAD_LETTER_PREFIX, isPrivate, REDRIVE_PREFIX } from './names.js';
import { patiently } from './patiently.js';

const TOPIC = 2;
const BROKER = 4;
const DENIED: readonly number[] = [Code.TOPIC_AUTHORIZATION_FAILED, Code.CLUSTER_AUTHORIZATION_FAILED];
const MIN_IN_SYNC = 'min.insync.replicas';
const UNCLEAN_ELECTION = 'unclean.leader.election.enable';
const TOPIC_SETTINGS = ['cleanup.policy', 'retention.ms', 'retention.bytes', MIN_IN_SYNC, UNCLEAN_ELECTION];
const OFFSETS_RETENTION = 'offsets.retention.minutes';
/** No group comes back after longer than this. */
const YEAR_MS = 365 * 86_400_000;

type Config = Readonly<Record<string, string | undefined>>;

interface Topic {
  readonly name: string;
  readonly replicas: number;
  /** Empty if it may not be read. */
  readonly config: Config;
}

interface Check extends Omit<Finding, 'message'> {
  /** The value, where it is a risk. */
  risk(topic: Topic): string | false | undefined;
  /** What that can lose, and what to set instead. */
  readonly advice: string;
}

const ONE_REPLICA: Check = {
  level: 'caution',
  setting: 'replication.factor',
  risk: ({ replicas }) => replicas === 1 && '1',
  advice:
    'Kafka confirms before it syncs to disk, so messages can be lost with that one machine. Use 3 replicas.',
};

const CHECKS: readonly Check[] = [
  ONE_REPLICA,
  {
    level: 'caution',
    setting: MIN_IN_SYNC,
    risk: ({ replicas, config }) => replicas > 1 && config[MIN_IN_SYNC] === '1' && '1',
    advice: 'A leader may confirm alone, and lose messages with its machine. Set it to 2, with 3 replicas.',
  },
  {
    level: 'danger',
    setting: UNCLEAN_ELECTION,
    risk: ({ replicas, config }) => replicas > 1 && config[UNCLEAN_ELECTION] === 'true' && 'true',
    advice: 'A replica that lacks confirmed messages may become the leader. Set it to false.',
  },
  {
    level: 'danger',
    setting: 'cleanup.policy',
    risk: ({ name, config: { 'cleanup.policy': policy } }) =>
      !name.startsWith(DEAD_LETTER_PREFIX) && policy?.includes('compact') && policy,
    advice: 'A message is removed, read or not, once a later one has its key. Set it to delete.',
  },
  {
    level: 'danger',
    setting: 'retention.bytes',
    risk: (topic) => limitOf(topic, 'retention.bytes'),
    advice: 'Past that size a partition loses its oldest messages, read or not. Set it to -1.',
  },
  {
    level: 'caution',
    setting: 'retention.ms',
    risk: (topic) => limitOf(topic, 'retention.ms'),
    advice: 'Older messages are removed, read or not. Keep it above the longest time that a group is behind.',
  },
];

export async function audit(context: DriverContext, prefix: string): Promise<Finding[]> {
  const { catalog } = context;
  const isOurs = (name: string) =>
    name.startsWith('_')
      ? name.startsWith(DEAD_LETTER_PREFIX + prefix) || name.startsWith(REDRIVE_PREFIX + prefix)
      : name.startsWith(prefix);
  const ours = [...(await catalog.survey())].filter(([name]) => isOurs(name)).sort();
  const names = ours.map(([name]) => name);
  const [[brokerId, broker]] = [...catalog.brokers] as [[number, Address]];
  const configs = await describe(context, broker, TOPIC, names, TOPIC_SETTINGS);
  const [own] = (await describe(context, broker, BROKER, [String(brokerId)], [OFFSETS_RETENTION])).values();
  const topics = ours.map(([name, replicas]) => ({ name, replicas, config: configs.get(name) ?? {} }));

  const findings = CHECKS.flatMap((each) => apply(each, topics));
  if (topics.length === 0 && catalog.brokers.size === 1) {
    const { level, setting, advice } = ONE_REPLICA;
    findings.push({ level, setting, message: `The cluster has one broker. ${advice}` });
  }
  const unread = names.filter((name) => !configs.has(name));
  if (unread.length > 0) {
    const message = `This user may not read those of ${someOf(unread)}. Allow it DescribeConfigs there.`;
    findings.push({ level: 'unknown', setting: 'topic configs', message });
  }
  return [...findings, ...judgeOffsets(own?.[OFFSETS_RETENTION], topics)];
}

/** One finding for each value that is a risk. */
function apply({ level, setting, risk, advice }: Check, topics: readonly Topic[]): Finding[] {
  return [...groupBy(topics, risk)].flatMap(([value, same]) =>
    value
      ? { level, setting, message: `It is ${value} on ${someOf(same.map(({ name }) => name))}. ${advice}` }
      : [],
  );
}

function limitOf({ config }: Topic, setting: 'retention.ms' | 'retention.bytes'): string | undefined {
  return config['cleanup.policy']?.includes('delete') && Number(config[setting]) >= 0
    ? config[setting]
    : undefined;
}

function judgeOffsets(minutes: string | undefined, topics: readonly Topic[]): Finding[] {
  const setting = OFFSETS_RETENTION;
  if (minutes === undefined) {
    const message = 'This user may not read it. Allow it DescribeConfigs on the cluster.';
    return [{ level: 'unknown', setting, message }];
  }
  const outlasts = (topic: Topic) =>
    !isPrivate(topic.name) &&
    'retention.ms' in topic.config &&
    Math.min(Number(limitOf(topic, 'retention.ms') ?? YEAR_MS), YEAR_MS) > Number(minutes) * 60_000;
  const names = topics.filter(outlasts).map(({ name }) => name);
  if (names.length === 0) return [];
  const message =
    `It is ${minutes}, less than the retention of ${someOf(names)}. A group with no member for that long ` +
    'loses its place, and gets finished messages again. Raise it to that retention, or to a year.';
  return [{ level: 'caution', setting, message }];
}

/** Leaves out what this user may not read. */
function describe(
  { shortRequests, signal }: DriverContext,
  broker: Address,
  type: typeof TOPIC | typeof BROKER,
  names: readonly string[],
  configNames: readonly string[],
): Promise<Map<string, Config>> {
  return patiently(signal, async () => {
    const resources = names.map((name) => ({ type, name, configNames }));
    const answer = await shortRequests.send(broker, 'DescribeConfigs', { resources });
    const configs = new Map<string, Config>();
    for (const { errorCode, resourceName, configEntries } of answer.resources) {
      if (DENIED.includes(errorCode)) continue;
      check(errorCode);
      const entries = configEntries.map(({ configName, configValue }) => [configName, configValue]);
      configs.set(resourceName, Object.fromEntries(entries));
    }
    return configs;
  });
}

function someOf([first, ...rest]: readonly string[]): string {
  return rest.length === 0 ? `"${first}"` : `"${first}" and ${rest.length} more`;
}
