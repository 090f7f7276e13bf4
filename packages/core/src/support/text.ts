const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const MAX_QUOTED_CHARS = 220;
const MAX_PRINTED_CHARS = 4_096;

/** Someone else's text, made safe to put in a message that may reach a log or a terminal. */
export function quote(text: string): string {
  return JSON.stringify(shorten(text, MAX_QUOTED_CHARS)).replace(UNPRINTABLE, escapeCharacter);
}

/** Escapes control characters and shortens long text, so that it is safe in an error or a log line. */
export function printable(text: string): string {
  return shorten(text, MAX_PRINTED_CHARS).replace(UNPRINTABLE, escapeCharacter);
}

function shorten(text: string, maxChars: number): string {
  return text.length > maxChars ? `${text.slice(0, maxChars)}…` : text;
}

function escapeCharacter(character: string): string {
  const code = character.charCodeAt(0);
  return code < 0x20 ? JSON.stringify(character).slice(1, -1) : `\\u${code.toString(16).padStart(4, '0')}`;
}

export function cutToBytes(text: string, maxBytes: number): string {
  const wellFormed = text.slice(0, maxBytes).toWellFormed();
  return wellFormed.slice(0, new TextEncoder().encodeInto(wellFormed, new Uint8Array(maxBytes)).read);
}

/** Returns a `Buffer` that shares the array's memory. A string is encoded as UTF-8. */
export function toBuffer(body: Uint8Array | string): Buffer {
  if (typeof body === 'string') return Buffer.from(body);
  return Buffer.isBuffer(body) ? body : Buffer.from(body.buffer, body.byteOffset, body.byteLength);
}
