// The frames of a publish, by AMQP 0-9-1 sections 4.2.3 to 4.2.6. amqplib builds each message in
// several buffers, and writes nothing until the event loop turns, while the server stands idle.

import type { Envelope } from '@busway/core/driver';
import { ByteWriter, toBuffer } from '@busway/core/internal';
import { nativeContentType, toHeaders } from './message.js';
import type { Route } from './publish.js';

const METHOD = 1;
const HEADER = 2;
const BODY = 3;
const FRAME_END = 0xce;
const FRAME_OVERHEAD = 8;
const BASIC = 60;
const PUBLISH = 40;
const HAS_CONTENT_TYPE = 0x8000;
const HAS_HEADERS = 0x2000;
const HAS_DELIVERY_MODE = 0x1000;
const LONG_STRING = 0x53;
const PERSISTENT = 2;
/** What the frames of a message without headers take, apart from its body. */
const USUAL_BYTES = 256;

export function publishFrames(
  { channel, frameMax }: { readonly channel: number; readonly frameMax: number },
  { exchange, key, mandatory }: Route,
  batch: readonly Envelope[],
): Buffer {
  const method = new ByteWriter(USUAL_BYTES);
  const sizeAt = openFrame(method, METHOD, channel);
  method.uint16(BASIC).uint16(PUBLISH).uint16(0);
  writeShortString(method, exchange);
  writeShortString(method, key);
  method.uint8(mandatory ? 1 : 0).fillSize(sizeAt);
  const methodFrame = method.uint8(FRAME_END).written;

  const writer = new ByteWriter(batch.reduce((sum, { body }) => sum + body.length + USUAL_BYTES, 0));
  for (const message of batch) {
    const size = Buffer.byteLength(message.body);
    writer.bytes(methodFrame);
    writeHeader(writer, channel, message, size);
    writeBody(writer, channel, message.body, size, frameMax - FRAME_OVERHEAD);
  }
  return writer.written;
}

function writeHeader(writer: ByteWriter, channel: number, message: Envelope, bodySize: number): void {
  const contentType = nativeContentType(message);
  const typed = contentType !== undefined;
  const sizeAt = openFrame(writer, HEADER, channel);
  writer.uint16(BASIC).uint16(0).uint64(bodySize);
  writer.uint16((typed ? HAS_CONTENT_TYPE : 0) | HAS_HEADERS | HAS_DELIVERY_MODE);
  if (typed) writeShortString(writer, contentType);

  const tableSizeAt = writer.reserveUint32();
  const headers = toHeaders(message);
  for (let index = 0; index < headers.length; index += 2) {
    writeShortString(writer, headers[index] as string);
    const valueSizeAt = writer.uint8(LONG_STRING).reserveUint32();
    writer.bytes(headers[index + 1] as string).fillSize(valueSizeAt);
  }
  writer.fillSize(tableSizeAt).uint8(PERSISTENT).fillSize(sizeAt).uint8(FRAME_END);
}

function writeBody(
  writer: ByteWriter,
  channel: number,
  body: Envelope['body'],
  size: number,
  most: number,
): void {
  if (size > most) {
    const bytes = toBuffer(body);
    for (let at = 0; at < size; at += most)
      writeBody(writer, channel, bytes.subarray(at, at + most), Math.min(most, size - at), most);
  } else if (size > 0) {
    const sizeAt = openFrame(writer, BODY, channel);
    writer.bytes(body, size).fillSize(sizeAt).uint8(FRAME_END);
  }
}

/** Returns the position at which the frame's size is to be filled in. */
function openFrame(writer: ByteWriter, type: number, channel: number): number {
  return writer.uint8(type).uint16(channel).reserveUint32();
}

function writeShortString(writer: ByteWriter, text: string): void {
  const size = Buffer.byteLength(text);
  writer.uint8(size).bytes(text, size);
}
