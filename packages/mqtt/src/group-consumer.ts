import { BuswayError } from '@busway/core';
import {
  type Consumer,
  type ConsumerRequest,
  type DeliverySink,
  MemberLease,
  notProvisioned,
  transientError,
} from '@busway/core/driver';
import { allEnded, groupBy, newId, within } from '@busway/core/internal';
import type { IPublishPacket } from 'mqtt';
import type { Acknowledger, PacketId } from './acknowledger.js';
import { type Client, MAX_WINDOW, NEVER_EXPIRES } from './client.js';
import { refuse } from './diagnose.js';
import type { DriverContext } from './driver-context.js';
import { GroupReader } from './group-reader.js';
import { fromPacket, fromStored, toRemoval } from './message.js';
import { fromMqttTopic, memberTopic, redriveFolder, replyTopic, sessionId, toFilter } from './names.js';
import { RetainedScan } from './retained-scan.js';

/** How long a member that may be there has to say so. */
const ROLL_CALL_MS = 1_000;
const NO_SUBSCRIBERS = 16;
/** A broker ends a connection that has been silent for one and a half times its keep-alive. */
const LEASE_MS_PER_KEEPALIVE_SECOND = 1_500;

const SESSION_LOST =
  "The broker no longer has the group's session, nor the messages that waited in it. Turn on the broker's " +
  'persistence, and let its sessions last longer than an outage.';
const NOT_REDELIVERED =
  'The member closed before it had handled messages of QoS 0, which no broker sends again. Publish them at QoS 1.';

export interface Receipt extends PacketId {
  readonly acknowledger: Acknowledger;
  /** The retained message to remove, if this one was redriven. */
  readonly storedAt?: string;
}

/**
 * The one member of a group: a persistent session for each source, in which the broker keeps the
 * backlog. Two more connections, which leave nothing behind, read redriven messages and answer roll calls.
 */
export class GroupConsumer implements Consumer<Receipt> {
  readonly #context: DriverContext;
  readonly #sink: DeliverySink<Receipt>;
  readonly #group: string;
  readonly #window: number;
  readonly #readers: GroupReader[] = [];
  /** The broker takes back a connection's messages when it misses a keep-alive. Absent if those are turned off. */
  readonly #lease: MemberLease | undefined;
  #presence: Client | undefined;
  #stopped = false;

  static async open(
    context: DriverContext,
    request: ConsumerRequest,
    sink: DeliverySink<Receipt>,
  ): Promise<GroupConsumer> {
    const member = new GroupConsumer(context, request, sink);
    const sources = request.sources.map(({ name }) => name);
    const sessions = sources.map((source) => sessionId(member.#group, source));
    try {
      await member.#claim(sessions);
      await member.#lease?.renew();
      member.#lease?.start();
      await allEnded([
        ...sources.map((source) => member.#readSession(source, request.previous !== undefined)),
        member.#readRedriven(sessions),
      ]);
    } catch (error) {
      await member.close();
      throw error;
    }
    return member;
  }

  private constructor(
    context: DriverContext,
    { group, prefetch }: ConsumerRequest,
    sink: DeliverySink<Receipt>,
  ) {
    this.#context = context;
    this.#sink = sink;
    this.#group = group as string;
    this.#window = Math.min(prefetch, MAX_WINDOW);
    const durationMs = context.client.mqtt.keepalive * LEASE_MS_PER_KEEPALIVE_SECOND;
    if (durationMs > 0)
      this.#lease = new MemberLease({
        durationMs,
        renew: async () => this.#ping(),
        onError: (error) => sink.fail(error),
      });
  }

  get leasedUntil(): number | undefined {
    return this.#lease?.until;
  }

  /** A broker cannot be asked to stop. What it still sends stays unacknowledged, for the next member. */
  async stop(): Promise<void> {
    this.#stopped = true;
  }

  async ack(receipts: readonly Receipt[]): Promise<void> {
    const removals = receipts.flatMap(({ storedAt }) =>
      storedAt ? this.#context.client.publish(toRemoval(storedAt)) : [],
    );
    for (const [acknowledger, packets] of groupBy(receipts, (receipt) => receipt.acknowledger))
      acknowledger.finish(packets);
    await Promise.all(removals);
  }

  /** The broker takes back the rest when the connection ends. */
  async release(receipts: readonly Receipt[]): Promise<void> {
    const lost = receipts.filter(({ qos, storedAt }) => qos === 0 && !storedAt).length;
    if (lost > 0) this.#sink.dropped(lost, NOT_REDELIVERED);
  }

  async close(): Promise<void> {
    this.#stopped = true;
    void this.#lease?.stop();
    for (const { acknowledger } of this.#readers) acknowledger.flushAll();
    await Promise.all(this.#readers.map(({ client }) => client.close()));
    await this.#presence?.close();
  }

  /** MQTT.js pings only once a whole keep-alive has passed, which leaves little time for a busy event loop. */
  #ping(): void {
    if (this.#lease?.lapsed)
      throw transientError('mqtt: the member was silent for longer than its keep-alive allows.');
    for (const reader of this.#readers) reader.ping();
  }

  /** Two clients with one id throw each other off for ever, so a member first asks whether there is another. */
  async #claim(sessions: readonly string[]): Promise<void> {
    const client = this.#context.open();
    const ownTopic = replyTopic(newId());
    this.#presence = client;
    const answered = new Promise<boolean>((resolve) => {
      client.onMessage(({ topic, properties }) => {
        if (topic === ownTopic) resolve(true);
        // Only to where a member would listen: the address is another client's word.
        else if (properties?.responseTopic?.startsWith(replyTopic('')))
          client.sender.send({ topic: properties.responseTopic, payload: '' }, () => {});
      });
    });
    await this.#connect(client);
    await client.subscribe([ownTopic]);

    const topics = sessions.map(memberTopic);
    const codes = await Promise.all(
      topics.map((topic) => client.publish({ topic, payload: '', responseTopic: ownTopic })),
    );
    const heard = codes.some((code) => code !== NO_SUBSCRIBERS);
    if (heard && (await within(ROLL_CALL_MS, answered, () => false))) {
      throw new BuswayError(
        `mqtt: the group "${this.#group}" already has a member for one of these topics, and takes only one. ` +
          'Close that one first, or use ?groups=at-most-once.',
        { code: 'UNSUPPORTED' },
      );
    }
    await client.subscribe(topics);
  }

  async #readSession(source: string, resuming: boolean): Promise<void> {
    const id = sessionId(this.#group, source);
    const reader = this.#openReader(id, (packet, receipt) =>
      this.#sink.deliver(fromPacket(fromMqttTopic(packet.topic), packet), receipt),
    );
    const { client } = reader;
    await this.#connect(client);
    const expiry = client.connack.properties?.sessionExpiryInterval ?? NEVER_EXPIRES;
    if (expiry === 0)
      refuse('keeps no sessions, which groups need', 'Allow them, or use ?groups=at-most-once');
    if (!client.connack.sessionPresent && !this.#context.provision) {
      await client.close({ discard: true });
      throw notProvisioned('mqtt', `the persistent session "${id}"`);
    }
    this.#context.sessionExpiries.set(id, expiry);
    if (resuming && !client.connack.sessionPresent) this.#sink.dropped(undefined, SESSION_LOST);
    await reader.subscribe([toFilter(source)]);
  }

  /** Not in the persistent session, which would get each one twice: queued, and again as retained. */
  async #readRedriven(sessions: readonly string[]): Promise<void> {
    const reader = this.#openReader(undefined, (packet, receipt) => {
      if (packet.payload.length > 0)
        this.#sink.deliver(fromStored(packet), { ...receipt, storedAt: packet.topic });
      else receipt.acknowledger.finish([receipt]);
    });
    await this.#connect(reader.client);
    await reader.subscribe(
      sessions.map((session) => `${redriveFolder(session)}/+`),
      { retained: true },
    );
  }

  #openReader(
    id: string | undefined,
    onMessage: (packet: IPublishPacket, receipt: Receipt) => void,
  ): GroupReader {
    const reader = new GroupReader(
      this.#context.open({ id, window: this.#window }),
      this.#window,
      this.#sink,
    );
    const { client, acknowledger } = reader;
    this.#readers.push(reader);
    client.onMessage((packet) => {
      const { qos, messageId } = packet;
      if (!this.#stopped) onMessage(packet, { acknowledger, qos, messageId });
      else if (qos === 0) this.#sink.dropped(1, NOT_REDELIVERED);
    });
    return reader;
  }

  #connect(client: Client): Promise<Client> {
    return client.connected(this.#context.signal, (error) => this.#sink.fail(error));
  }
}

export async function deleteGroup(context: DriverContext, group: string, source: string): Promise<void> {
  const id = sessionId(group, source);
  await (await context.open({ id, discard: true }).connected(context.signal, () => {})).close();
  context.sessionExpiries.delete(id);
  for await (const page of RetainedScan.pages(context, redriveFolder(id)))
    await Promise.all(page.map(({ topic }) => context.client.publish(toRemoval(topic))));
}
