// The service's limits, from cloud.google.com/pubsub/quotas and the comments of pubsub.proto.

interface Message {
  readonly data: Uint8Array;
  readonly attributes: Record<string, string>;
  readonly orderingKey: string;
}

interface Duration {
  readonly seconds: string;
}

/** The fields of all requests that the front looks at. */
export interface Request {
  readonly name?: string;
  readonly topic?: string;
  readonly subscription?: string;
  readonly messages?: readonly Message[];
  readonly enableMessageOrdering?: boolean;
  readonly filter?: string;
  readonly maxMessages?: number;
  readonly ackIds?: readonly string[];
  readonly ackDeadlineSeconds?: number;
  readonly messageRetentionDuration?: Duration | null;
  readonly expirationPolicy?: { readonly ttl: Duration | null } | null;
}

const NAME = /^projects\/[^/]+\/(topics|subscriptions)\/(?!goog)[a-z][\w.~+%-]{2,254}$/i;
const DAY = 86_400;

const within = (value: number, min: number, max: number) => value >= min && value <= max;

/** Why the service would refuse this request, if it would. */
export function breachOf(method: string, request: Request, bytes: () => number): string | undefined {
  const { name, topic, subscription, messages = [], ackIds, ackDeadlineSeconds = 0 } = request;
  if ([name, topic, subscription].some((each) => each && !NAME.test(each))) return 'Invalid resource name';
  if (method === 'publish') {
    if (!within(messages.length, 1, 1_000)) return 'A request holds 1 to 1,000 messages';
    if (bytes() > 10_000_000) return 'A publish request holds up to 10 MB';
    if (new Set(messages.map(({ orderingKey }) => orderingKey)).size > 1)
      return 'A request has one ordering key';
    return messages.map(breachOfMessage).find(Boolean);
  }
  if (ackIds && (ackIds.length === 0 || bytes() > 512_000))
    return 'A request holds from one ack id to 512 KB';
  if (!within(ackDeadlineSeconds, 0, 600)) return 'An ack deadline is up to 600 seconds';
  if (method === 'pull' && !request.maxMessages) return 'A pull asks for one message at least';
  if (method !== 'createSubscription') return undefined;

  const retention = Number(request.messageRetentionDuration?.seconds ?? 7 * DAY);
  const ttl = Number(request.expirationPolicy?.ttl?.seconds ?? Infinity);
  if (within(ackDeadlineSeconds, 1, 9)) return "A subscription's ack deadline is 10 seconds at least";
  if (Buffer.byteLength(request.filter ?? '') > 256) return 'A filter has up to 256 bytes';
  if (!within(retention, 600, 31 * DAY)) return 'Retention is 10 minutes to 31 days';
  return ttl < Math.max(DAY, retention)
    ? 'Expiry takes a day at least, and no less than the retention'
    : undefined;
}

function breachOfMessage({ data, attributes, orderingKey }: Message): string | undefined {
  const entries = Object.entries(attributes);
  if (data.length + entries.length === 0) return 'A message has data or an attribute';
  if (entries.length > 100) return 'A message has up to 100 attributes';
  if (Buffer.byteLength(orderingKey) > 1_024) return 'An ordering key has up to 1,024 bytes';
  for (const [name, value] of entries) {
    if (!within(Buffer.byteLength(name), 1, 256)) return "An attribute's name has 1 to 256 bytes";
    if (/^goog/i.test(name)) return 'Attribute names that start with goog are reserved';
    if (Buffer.byteLength(value) > 1_024) return "An attribute's value has up to 1,024 bytes";
  }
  return undefined;
}
