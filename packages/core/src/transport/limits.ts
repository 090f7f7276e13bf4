// What an id, a key and headers may be. The limits are the same on every broker.

/** For an id or a key. */
export const MAX_LABEL_BYTES = 256;
/** How many headers a publisher may set on one message. */
export const MAX_HEADERS = 64;
/** The total size of those headers' names and values. */
export const MAX_HEADER_BYTES = 16 * 1024;
/** Matches a valid header name. */
export const HTTP_TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
