// The packets that the driver writes itself, by MQTT 5.0 sections 3.2 to 3.4 and 3.14. MQTT.js writes a
// packet in a dozen pieces and stores it until it is answered, which costs more than all else a publish does.

import { ByteWriter, varintSize } from '@busway/core/internal';

const CONNACK = 0x20;
const PUBLISH_AT_QOS_1 = 0x32;
const RETAIN = 0x01;
const PUBACK = 0x40;
const DISCONNECT = 0xe0;
const CONTENT_TYPE = 0x03;
const RESPONSE_TOPIC = 0x08;
const SESSION_EXPIRY_INTERVAL = 0x11;
const USER_PROPERTY = 0x26;
const MAX_STRING_BYTES = 65_535;

/** A broker's acceptance of a connection, with no session and no properties. */
export const CONNACK_PACKET = Buffer.of(CONNACK, 3, 0, 0, 0);

export interface Publish {
  readonly topic: string;
  readonly payload: string | Uint8Array;
  readonly retain?: boolean;
  /** Name, value, name, value. */
  readonly userProperties?: readonly string[];
  readonly contentType?: string | undefined;
  readonly responseTopic?: string;
}

/** Throws, before it writes anything, for a string that is too long. */
export function writePublish(writer: ByteWriter, message: Publish, packetId: number): void {
  const { topic, payload, retain, userProperties = [], contentType, responseTopic } = message;
  let propertiesSize = userProperties.length / 2 + propertySize(contentType) + propertySize(responseTopic);
  for (const text of userProperties) propertiesSize += stringSize(text);
  const payloadSize = Buffer.byteLength(payload);
  const size = stringSize(topic) + 2 + varintSize(propertiesSize) + propertiesSize + payloadSize;

  writer.uint8(PUBLISH_AT_QOS_1 | (retain ? RETAIN : 0)).varint(size);
  writeString(writer, topic).uint16(packetId).varint(propertiesSize);
  if (contentType !== undefined) writeString(writer.uint8(CONTENT_TYPE), contentType);
  if (responseTopic !== undefined) writeString(writer.uint8(RESPONSE_TOPIC), responseTopic);
  for (const [index, text] of userProperties.entries())
    writeString(index % 2 === 0 ? writer.uint8(USER_PROPERTY) : writer, text);
  writer.bytes(payload, payloadSize);
}

export function pubackPackets(packetIds: readonly number[]): Buffer {
  const writer = new ByteWriter(4 * packetIds.length);
  for (const id of packetIds) writer.uint8(PUBACK).uint8(2).uint16(id);
  return writer.written;
}

/** @param discard Sets the session to expire now. */
export function disconnectPacket(discard: boolean): Buffer {
  return Buffer.from(discard ? [DISCONNECT, 7, 0, 5, SESSION_EXPIRY_INTERVAL, 0, 0, 0, 0] : [DISCONNECT, 0]);
}

function propertySize(text: string | undefined): number {
  return text === undefined ? 0 : 1 + stringSize(text);
}

/** The size of a string in a packet. Throws if it is too long for one. */
export function stringSize(text: string): number {
  const size = Buffer.byteLength(text);
  if (size > MAX_STRING_BYTES) throw new RangeError(`a string of ${size} bytes does not fit an MQTT packet`);
  return 2 + size;
}

function writeString(writer: ByteWriter, text: string): ByteWriter {
  const size = Buffer.byteLength(text);
  return writer.uint16(size).bytes(text, size);
}
