import type { Envelope } from './envelope.js';

// What is written here is stated in docs/wire-format.md.

/** On a request: `<the asking bus's token>.<the call's number>`. */
export const REPLY_HEADER = 'busway-reply';
/** On a reply that holds no value: `error`, with its text as the payload, or `nothing`. */
export const ANSWER_HEADER = 'busway-answer';

const PREFIX = '_busway.reply.';
/** The header holds only a token, so no request can aim a responder at a topic of the application's. */
const CALL = /^([a-z0-9-]{1,40})\.([a-z0-9]{1,16})$/;

/**
 * Whether a name given to a driver is a bus's reply address: `_busway.reply.` and a token of up to 40
 * characters from `a-z 0-9 -`, never with a namespace. One broadcast reads it, as its only source. It
 * need store nothing while that is away, must leave nothing behind, and works with `provision: false`.
 * Publishing to one that nobody reads succeeds.
 */
export function isReplyAddress(name: string): boolean {
  return name.startsWith(PREFIX);
}

export function replyAddress(token: string): string {
  return PREFIX + token;
}

/** `undefined` for a message that was published, not asked. */
export function callerOf({ headers }: Envelope): { address: string; call: string } | undefined {
  const [, token, call] = CALL.exec(headers?.[REPLY_HEADER] ?? '') ?? [];
  return token && call ? { address: replyAddress(token), call } : undefined;
}
