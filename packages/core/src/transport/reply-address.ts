import type { Envelope } from './envelope.js';

// What is written here is stated in docs/wire-format.md.

/** The header of a request: `<the requesting bus's token>.<the call's number>`. */
export const REPLY_HEADER = 'busway-reply';
/**
 * The header of a reply that holds no value. It is `error`, with the error's text as the payload, or
 * `nothing`.
 */
export const ANSWER_HEADER = 'busway-answer';
/** Set, to `1`, on an `error` reply if the responder would fail in the same way on the same request. */
export const PERMANENT_HEADER = 'busway-permanent';

const PREFIX = '_busway.reply.';
/**
 * The header holds only a token, so a forged request cannot make a responder publish to an application's
 * topic.
 */
const CALL = /^([a-z0-9-]{1,40})\.([a-z0-9]{1,16})$/;

/** Whether a topic's name is a bus's reply address. A driver is told so by `SourceRef.reply`. */
export function isReplyAddress(name: string): boolean {
  return name.startsWith(PREFIX);
}

export function replyAddress(token: string): string {
  return PREFIX + token;
}

/** Where a request's reply must go. `undefined` for a message that came from `publish` rather than `request`. */
export function callerOf({ headers }: Envelope): { address: string; call: string } | undefined {
  const [, token, call] = CALL.exec(headers?.[REPLY_HEADER] ?? '') ?? [];
  return token && call ? { address: replyAddress(token), call } : undefined;
}
