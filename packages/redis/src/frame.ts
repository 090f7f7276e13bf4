import { type Envelope, type Incoming, readEnvelope, writeHeaders } from '@busway/core/driver';
import { META_HEADER, PACKED_HEADER } from '@busway/core/internal';

// Channels and lists have no headers, so a message is: MAGIC, metadata, line feed, packed headers,
// line feed, payload.

const MAGIC = '\0busway\n';
const LINE_FEED = 0x0a;
/** Far more than Busway writes. */
const MAX_HEAD_BYTES = 1024 * 1024;
const PACK_ALL = { carries: () => false };

export function toFrame(message: Envelope): string | Buffer {
  const [, meta, , packed = ''] = writeHeaders(message, PACK_ALL);
  const head = `${MAGIC}${meta}\n${packed}\n`;
  return typeof message.body === 'string'
    ? head + message.body
    : Buffer.concat([Buffer.from(head), message.body]);
}

/** What is no frame is another client's plain payload. */
export function fromFrame(topic: string, frame: Buffer): Incoming {
  const metaEnd = frame[0] === 0 ? frame.indexOf(LINE_FEED, MAGIC.length) : -1;
  const packedEnd = metaEnd < 0 ? -1 : frame.indexOf(LINE_FEED, metaEnd + 1);
  const head = packedEnd < 0 || packedEnd > MAX_HEAD_BYTES ? '' : frame.toString('latin1', 0, packedEnd);
  if (!head.startsWith(MAGIC)) return readEnvelope(topic, frame, []);

  const headers = [META_HEADER, head.slice(MAGIC.length, metaEnd)];
  if (packedEnd > metaEnd + 1) headers.push(PACKED_HEADER, head.slice(metaEnd + 1));
  return readEnvelope(topic, frame.subarray(packedEnd + 1), headers);
}
