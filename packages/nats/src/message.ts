import { type Envelope, type HeaderRules, writeHeaders } from '@busway/core/driver';
import { META_HEADER, writeMeta } from '@busway/core/internal';

// What is written here is stored data, and stated in docs/wire/nats.md.

const MESSAGE_ID_HEADER = 'Nats-Msg-Id';

/** Servers up to 2.9 act on a `Nats-` header wherever its name stands in the block, even inside a value. */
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

/** The headers as they go on the wire. The text is all ASCII, so its length is its size in bytes. */
export function toHeaderBlock(message: Envelope, uniqueId?: string): string {
  const { generatedId, key, headers, contentType } = message;
  let lines = '';
  if (headers === undefined) lines = `${META_HEADER}: ${writeMeta(message)}\r\n`;
  else {
    const wire = writeHeaders(message, HEADER_RULES);
    for (let index = 0; index < wire.length; index += 2) lines += `${wire[index]}: ${wire[index + 1]}\r\n`;
  }
  // In the usual message only the content type is the user's text, and it is far shorter to search.
  const searched = generatedId && key === undefined && headers === undefined ? contentType : lines;
  if (searched?.includes('Nats-')) lines = escapeSteering(lines);
  if (uniqueId !== undefined) lines += `${MESSAGE_ID_HEADER}: ${uniqueId}\r\n`;
  return `NATS/1.0\r\n${lines}\r\n`;
}

/** The headers of `toHeaderBlock`, by name. */
export function toHeaderRecord(message: Envelope, uniqueId?: string): Record<string, string[]> {
  let record: Record<string, string[]>;
  if (message.headers === undefined) record = { [META_HEADER]: [escapeSteering(writeMeta(message))] };
  else {
    // A header may be named __proto__.
    record = Object.create(null);
    const wire = writeHeaders(message, HEADER_RULES);
    for (let index = 0; index < wire.length; index += 2)
      record[wire[index] as string] = [escapeSteering(wire[index + 1] as string)];
  }
  if (uniqueId !== undefined) record[MESSAGE_ID_HEADER] = [uniqueId];
  return record;
}

/** Only Busway's own two headers can still hold this text, and they are percent-decoded when read. */
function escapeSteering(text: string): string {
  return text.replaceAll('Nats-', '%4Eats-');
}

/** Reads a header block as name, value, name, value. */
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

/** Busway sets `Nats-Msg-Id` on dead letters and redriven messages, so there it is not one of the publisher's headers. */
export function removeMessageId(wire: string[]): void {
  const index = wire.findIndex((name, at) => at % 2 === 0 && name === MESSAGE_ID_HEADER);
  if (index >= 0) wire.splice(index, 2);
}
