// Every use of MQTT.js beyond its documented API, and a trial that shows whether the installed version allows it.

import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { BuswayError } from '@busway/core';
import { ByteWriter } from '@busway/core/internal';
import { MqttClient } from 'mqtt';
import { CONNACK_PACKET, disconnectPacket, pubackPackets, writePublish } from './packets.js';
import type { PublishWriter } from './publish.js';

const NOT_YET = new Error('Busway acknowledges this message later');
/** Small enough to come from Node's pool of buffers. */
const EXPECTED_BYTES = 2_048;
/** A trial does no I/O and needs a few turns of the event loop. A time limit would fail it in a busy process. */
const MAX_TRIAL_TURNS = 50;

/** What the installed MQTT.js lets Busway do. */
export interface Abilities {
  /** Whether `holdAcks` and `writeAcks` work. */
  readonly holdsAcks: boolean;
  /** Whether `directWriter` works. */
  readonly publishesDirectly: boolean;
}

/**
 * Stops MQTT.js from acknowledging messages: when `handleMessage` reports an error, it sends no PUBACK and reads on.
 * The documented way is to delay the callback. That also stops MQTT.js from reading the next message and the
 * answers to its pings, so handlers would run one at a time, and a slow one would end the connection.
 */
export function holdAcks(mqtt: MqttClient): void {
  mqtt.handleMessage = ({ qos }, done) => done(qos === 1 ? NOT_YET : undefined);
}

export function writeAcks({ stream }: MqttClient, packetIds: readonly number[]): void {
  if (packetIds.length > 0 && stream.writable) stream.write(pubackPackets(packetIds));
}

/**
 * Sends DISCONNECT if the client is connected, and otherwise destroys its socket. MQTT.js's `end` would first
 * wait for unanswered requests, and cannot be forced afterwards if the broker stays silent.
 */
export function disconnect({ stream, connected }: MqttClient, discardSession: boolean): void {
  if (connected && stream.writable) stream.write(disconnectPacket(discardSession));
  else stream.destroy();
}

export function destroySocket({ stream }: MqttClient): void {
  stream.destroy();
}

/** For speed: turns Nagle's algorithm off, for which MQTT.js has no option. */
export function sendWithoutDelay({ stream }: MqttClient): void {
  (stream as Partial<Socket>).setNoDelay?.(true);
}

/** For speed: writes the PUBLISH packets of one tick to the socket in one piece. */
export function directWriter(mqtt: MqttClient): PublishWriter {
  let packets: ByteWriter | undefined;
  function flush(): void {
    if (packets?.length && mqtt.stream.writable) mqtt.stream.write(packets.written);
    packets = undefined;
  }
  return {
    flush,
    write(message) {
      const packetId = mqtt.messageIdProvider.allocate() as number;
      if (!packets) process.nextTick(flush);
      packets ??= new ByteWriter(EXPECTED_BYTES);
      writePublish(packets, message, packetId);
      return packetId;
    },
  };
}

/**
 * Runs the functions above on clients that are connected to memory, and looks at the bytes that they write. No
 * check of names could tell that a new MQTT.js acknowledges a message before its handler has run.
 * @param writeCache The application's option of that name, whose effect is shared by all clients of the process.
 */
export async function tryInternals(writeCache?: boolean): Promise<Abilities> {
  if (!(await trial(async ({ mqtt, socket }) => mqtt.stream === socket, writeCache)))
    refuseMqttJs('gives no access to its socket, which Busway needs to close a connection');
  const [holdsAcks, publishesDirectly] = await Promise.all([
    trial(tryHoldingAcks, writeCache),
    trial(tryPublishingDirectly, writeCache),
  ]);
  return { holdsAcks, publishesDirectly };
}

export function refuseMqttJs(lack: string): never {
  throw new BuswayError(
    `mqtt: the installed MQTT.js ${lack}. Install the version of "mqtt" that @busway/mqtt depends on.`,
    { code: 'UNSUPPORTED' },
  );
}

interface Trial {
  readonly mqtt: MqttClient;
  /** What is pushed into it reaches the client as if from a broker. */
  readonly socket: Duplex;
  /** Everything that the client has written since it connected. */
  written(): Buffer;
}

/** Of three messages, the first is held, the second acknowledged by Busway, and the third left to MQTT.js. */
async function tryHoldingAcks({ mqtt, socket, written }: Trial): Promise<boolean> {
  const { handleMessage } = mqtt;
  let received = 0;
  mqtt.on('message', () => received++);
  holdAcks(mqtt);
  socket.push(Buffer.concat([emptyPublish(1), emptyPublish(2)]));
  if (!(await eventually(() => received === 2))) return false;
  writeAcks(mqtt, [2]);

  // An acknowledgement of the first message, however late MQTT.js sent it, would come before this one's.
  mqtt.handleMessage = handleMessage;
  socket.push(emptyPublish(3));
  const expected = pubackPackets([2, 3]);
  await eventually(() => written().length >= expected.length);
  return written().equals(expected);
}

/** MQTT.js must report, and put up with, the acknowledgements of packets that it has not sent. */
async function tryPublishingDirectly({ mqtt, socket }: Trial): Promise<boolean> {
  const writer = directWriter(mqtt);
  const packetIds = [writer.write({ topic: 't', payload: '' }), writer.write({ topic: 't', payload: '' })];
  const answered = new Set<number | undefined>();
  mqtt.on('packetreceive', ({ messageId }) => answered.add(messageId));
  socket.push(pubackPackets(packetIds));
  return eventually(() => answered.size === 2);
}

/** Resolves to whether `check` passed with no error from the client. */
async function trial(check: (trial: Trial) => Promise<boolean>, writeCache?: boolean): Promise<boolean> {
  const chunks: Buffer[] = [];
  const socket = new Duplex({
    read() {},
    write(chunk, _encoding, done) {
      chunks.push(chunk);
      done();
    },
  });
  let connected = false;
  let failed = false;
  const mqtt = new MqttClient(() => socket, {
    protocolVersion: 5,
    keepalive: 0,
    reconnectPeriod: 0,
    writeCache,
  });
  mqtt.on('connect', () => {
    connected = true;
  });
  mqtt.on('error', () => {
    failed = true;
  });
  try {
    socket.push(CONNACK_PACKET);
    if (!(await eventually(() => connected))) return false;
    chunks.length = 0;
    return (await check({ mqtt, socket, written: () => Buffer.concat(chunks) })) && !failed;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}

async function eventually(condition: () => boolean): Promise<boolean> {
  for (let turns = 0; turns < MAX_TRIAL_TURNS; turns++) {
    await nextTurn();
    if (condition()) return true;
  }
  return false;
}

function emptyPublish(packetId: number): Buffer {
  const writer = new ByteWriter(16);
  writePublish(writer, { topic: 't', payload: '' }, packetId);
  return writer.written;
}
