import type { Finding } from '@busway/core/driver';
import { DiscardPolicy, StorageType, type StreamConfig, type StreamInfo } from '@nats-io/jetstream';
import { millis, nanos } from '@nats-io/transport-node';
import { API, isForbidden, unless } from '../diagnose.js';
import type { DriverContext } from './driver-context.js';
import { DEAD_LETTERS, REDRIVES } from './names.js';
import type { StreamSettings } from './streams.js';

const NAMES_SHOWN = 3;
const FAULTY_IN_A_CLUSTER = /^2\.9\.(\d|10)\b/;

/** A stream that exists, or those that this bus would create. */
interface Stream extends Partial<StreamConfig> {
  readonly label: string;
  readonly clustered: boolean;
}

interface Check {
  readonly level: Finding['level'];
  readonly setting: string;
  /** The setting's value, if that is a risk. */
  risky(stream: Stream): string | number | false;
  /** What it can lose, and what to do. */
  readonly advice: string;
}

const DISCARDS = 'At that limit the oldest messages go, finished or not.';

const CHECKS: readonly Check[] = [
  {
    level: 'danger',
    setting: 'storage',
    risky: ({ storage }) => storage === StorageType.Memory && storage,
    advice: 'The messages go when the servers that hold them stop. Make the stream anew, with file storage.',
  },
  ...(['max_msgs', 'max_bytes'] as const).map(
    (setting): Check => ({
      level: 'danger',
      setting,
      risky: (stream) => stream.discard === DiscardPolicy.Old && limit(stream[setting]),
      advice: `${DISCARDS} Remove it, or set discard to new.`,
    }),
  ),
  {
    level: 'danger',
    setting: 'max_msgs_per_subject',
    risky: (stream) => !stream.discard_new_per_subject && limit(stream.max_msgs_per_subject),
    advice: `${DISCARDS} Remove it, or set discard to new and discard_new_per_subject.`,
  },
  {
    level: 'caution',
    setting: 'max_age',
    risky: ({ max_age = 0 }) => max_age > 0 && duration(millis(max_age)),
    advice:
      'Older messages go, finished or not. Where a group may fall that far behind, set it to 0 (?retention=0).',
  },
  {
    level: 'caution',
    setting: 'num_replicas',
    risky: ({ clustered, num_replicas }) => clustered && num_replicas === 1 && num_replicas,
    advice: "The messages go with one server's disk, though there is a cluster. Set it to 3 (?replicas=3).",
  },
];

/** Only the system account and the monitoring port show it. */
const SYNC_INTERVAL: Finding = {
  level: 'unknown',
  setting: 'sync_interval',
  message:
    'A client cannot read it. Unless it is always (server 2.10 or later), a power cut loses up to that long, ' +
    'by default 2 minutes, of a stream with one replica.',
};

const FORBIDDEN: Finding = {
  level: 'unknown',
  setting: 'streams',
  message:
    'This user may not read their settings. Allow it STREAM.LIST and STREAM.INFO of the JetStream API.',
};

export async function audit(
  context: DriverContext,
  settings: StreamSettings,
  prefix: string,
): Promise<Finding[]> {
  const { cluster, version = '' } = context.client.connection.info ?? {};
  const existing = await readStreams(context, prefix).catch((error) =>
    isForbidden(error) ? undefined : Promise.reject(error),
  );
  const streams = (existing ?? []).map(toStream);
  if (context.provision) {
    const { replicas, retentionMs } = settings;
    const clustered = Boolean(cluster);
    streams.unshift({ label: 'new streams', clustered, num_replicas: replicas, max_age: nanos(retentionMs) });
  }
  return [
    ...CHECKS.flatMap((check) => run(check, streams)),
    ...(cluster && FAULTY_IN_A_CLUSTER.test(version) ? [oldCluster(version)] : []),
    ...(streams.some(({ num_replicas }) => num_replicas === 1) ? [SYNC_INTERVAL] : []),
    ...(existing ? [] : [FORBIDDEN]),
  ];
}

async function readStreams({ api, streams }: DriverContext, prefix: string): Promise<StreamInfo[]> {
  const own = [DEAD_LETTERS, REDRIVES].map(({ stream }) =>
    unless(api.streamInfo(stream), API.streamNotFound),
  );
  return (await Promise.all([streams.under(prefix), ...own])).flatMap((found) => found ?? []);
}

function toStream({ config, cluster }: StreamInfo): Stream {
  return { ...config, label: `"${config.name}"`, clustered: Boolean(cluster?.name) };
}

/** One finding for all the streams that fail. */
function run({ level, setting, risky, advice }: Check, streams: readonly Stream[]): Finding[] {
  const cases = streams.flatMap((stream) => {
    const value = risky(stream);
    return value === false ? [] : `${value} for ${stream.label}`;
  });
  if (cases.length === 0) return [];
  const more = cases.length > NAMES_SHOWN ? `, and a risk for ${cases.length - NAMES_SHOWN} more` : '';
  return [{ level, setting, message: `It is ${cases.slice(0, NAMES_SHOWN).join(', ')}${more}. ${advice}` }];
}

function oldCluster(version: string): Finding {
  const message =
    `It is ${version}, where the replica of a consumer that was made while its server was down may never ` +
    "catch up, which leaves a group's place with a copy fewer. Run a later version than 2.9.10 in a cluster.";
  return { level: 'caution', setting: 'version', message };
}

/** -1 and 0 stand for none. */
function limit(value = 0): number | false {
  return value > 0 && value;
}

/** As in a URL. */
function duration(ms: number): string {
  const units = Object.entries({ d: 86_400_000, h: 3_600_000, m: 60_000, s: 1_000 });
  const [unit, unitMs] = units.find(([, each]) => ms % each === 0) ?? ['ms', 1];
  return `${ms / unitMs}${unit}`;
}
