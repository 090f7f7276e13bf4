import { type Envelope, type HeaderRules, writeHeaders } from '@busway/core/driver';
import { META_HEADER, toBuffer, writeMeta } from '@busway/core/internal';
import type { Msg } from 'nats';

// What is written here is stored data, and stated in docs/wire/nats.md.

const MESSAGE_ID_HEADER = 'Nats-Msg-Id';

/** Servers up to 2.9 find the headers that steer them anywhere in the block, even inside a value. */
const STEERING = /nats-/i;
const PLAIN_NAME = /^[!-9;-~]+$/;
/** Clients trim values. */
const PLAIN_VALUE = /^[!-~](?:[ -~]*[!-~])?$/;
/** Some clients take a message with a `Status` header for the server's own. */
const HEADER_RULES: HeaderRules = {
  carries: (name, value) =>
    PLAIN_NAME.test(name) &&
    PLAIN_VALUE.test(value) &&
    !STEERING.test(`${name} ${value}`) &&
    name !== 'Status',
};

/** All ASCII, so its length is its size. */
export function toHeaderBlock(message: Envelope, uniqueId?: string): string {
  const { generatedId, key, headers, contentType } = message;
  let lines = '';
  if (headers === undefined) lines = `${META_HEADER}: ${writeMeta(message)}\r\n`;
  else {
    const wire = writeHeaders(message, HEADER_RULES);
    for (let index = 0; index < wire.length; index += 2) lines += `${wire[index]}: ${wire[index + 1]}\r\n`;
  }
  // Only Busway's own two headers can hold this now, and they are percent-decoded when read.
  const searched = generatedId && key === undefined && headers === undefined ? contentType : lines;
  if (searched?.includes('Nats-')) lines = lines.replaceAll('Nats-', '%4Eats-');
  if (uniqueId !== undefined) lines += `${MESSAGE_ID_HEADER}: ${uniqueId}\r\n`;
  return `NATS/1.0\r\n${lines}\r\n`;
}

/** The private fields of the client's messages. The conformance suite fails if they change. */
interface RawMessage {
  readonly _msg: { readonly hdr: number };
  readonly _rdata: Uint8Array;
}

/**
 * As name, value, name, value. `message.headers` is slow, and throws on a name that other clients may
 * send, which would end the reading of the whole connection.
 */
export function headersOf(message: Msg): string[] {
  const { _msg, _rdata } = message as unknown as RawMessage;
  return _msg.hdr > 0 ? parseHeaders(toBuffer(_rdata).toString('utf8', 0, _msg.hdr)) : [];
}

/** With its headers. */
export function sizeOf(message: Msg): number {
  return (message as unknown as RawMessage)._rdata.length;
}

export function parseHeaders(text: string): string[] {
  const wire: string[] = [];
  for (let start = text.indexOf('\r\n') + 2, end = 0; start > 1; start = end + 2) {
    end = text.indexOf('\r\n', start);
    if (end <= start) break;
    const colon = text.indexOf(':', start);
    if (colon > start && colon < end) wire.push(text.slice(start, colon), text.slice(colon + 1, end).trim());
  }
  return wire;
}

export function messageIdOf(wire: readonly string[]): string | undefined {
  return wire.find((_, index) => index % 2 === 1 && wire[index - 1] === MESSAGE_ID_HEADER);
}

/** On a dead letter or a redriven message that header is Busway's own, and none of the publisher's. */
export function removeMessageId(wire: string[]): void {
  const index = wire.findIndex((name, at) => at % 2 === 0 && name === MESSAGE_ID_HEADER);
  if (index >= 0) wire.splice(index, 2);
}
