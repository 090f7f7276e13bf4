// Names that `@busway/core/driver` has released and no longer recommends. They keep working.

export {
  /** @deprecated Not part of the contract. It still works. */
  aDelay,
  /** @deprecated Not part of the contract. It still works. */
  aFunction,
  /** @deprecated Not part of the contract. It still works. */
  aLine,
  /** @deprecated Not part of the contract. It still works. */
  anObject,
  /** @deprecated Not part of the contract. It still works. */
  anything,
  /** @deprecated Not part of the contract. It still works. */
  aString,
  /** @deprecated Not part of the contract. It still works. */
  aTimeout,
  /** @deprecated Not part of the contract. It still works. */
  checkOptions,
  /** @deprecated Not part of the contract. It still works. */
  checkRequired,
  /** @deprecated Not part of the contract. It still works. */
  flag,
  /** @deprecated Not part of the contract. It still works. */
  oneOf,
  /** @deprecated Not part of the contract. It still works. */
  type Rule,
  /** @deprecated Not part of the contract. It still works. */
  rule,
  /** @deprecated Not part of the contract. It still works. */
  wholeNumber,
} from './config/check-options.js';
export {
  /** @deprecated Not part of the contract. It still works. */
  aTls,
} from './config/tls.js';
export {
  /** @deprecated Not part of the contract. It still works. */
  memoryDriver,
} from './drivers/memory/driver.js';
export {
  /** @deprecated Not part of the contract. It still works. */
  isPostponed,
} from './settings/retry-policy.js';
export {
  /** @deprecated Not part of the contract. It still works. */
  ByteWriter,
  /** @deprecated Not part of the contract. It still works. */
  varintSize,
} from './support/byte-writer.js';
export {
  /** @deprecated Not part of the contract. It still works. */
  Cork,
} from './support/cork.js';
export {
  /** @deprecated Not part of the contract. It still works. */
  groupBy,
} from './support/group-by.js';
export {
  /** @deprecated Not part of the contract. It still works. */
  newId,
} from './support/ids.js';
export {
  /** @deprecated Not part of the contract. It still works. */
  onAbort,
} from './support/on-abort.js';
export {
  /** @deprecated Not part of the contract. It still works. */
  allEnded,
  /** @deprecated Not part of the contract. It still works. */
  Changes,
  /** @deprecated Not part of the contract. It still works. */
  sleep,
  /** @deprecated Not part of the contract. It still works. */
  within,
} from './support/promises.js';
export {
  /** @deprecated Not part of the contract. It still works. */
  Routine,
} from './support/routine.js';
export {
  /** @deprecated Not part of the contract. It still works. */
  printable,
  /** @deprecated Not part of the contract. It still works. */
  toBuffer,
} from './support/text.js';
export {
  /** @deprecated Not part of the contract. It still works. */
  messageOf,
  /** @deprecated Not part of the contract. It still works. */
  retryableOf,
} from './support/thrown.js';
export {
  /** @deprecated Not part of the contract. It still works. */
  WriteBuffer,
} from './support/write-buffer.js';
export {
  /** @deprecated Not part of the contract. It still works. */
  aCodec,
  /** @deprecated Not part of the contract. It still works. */
  codecFor,
  /** @deprecated Not part of the contract. It still works. */
  isCodec,
  /** @deprecated Not part of the contract. It still works. */
  mediaTypeOf,
} from './topics/codecs.js';
export {
  /** @deprecated Not part of the contract. It still works. */
  MAX_NESTING,
  /** @deprecated Not part of the contract. It still works. */
  tooDeep,
} from './topics/nesting.js';
export type { Inbox } from './transport/consumer.js';
export {
  /** @deprecated Set `Incoming.redriven` instead. */
  REDRIVEN,
} from './transport/envelope.js';
export type { GroupPlace } from './transport/inspector.js';
export {
  /** @deprecated Not part of the contract. It still works. */
  TOPIC_HEADER,
} from './transport/letter.js';
export {
  /** @deprecated Not part of the contract. It still works. */
  HTTP_TOKEN,
  /** @deprecated Not part of the contract. It still works. */
  MAX_HEADER_BYTES,
  /** @deprecated Not part of the contract. It still works. */
  MAX_HEADERS,
} from './transport/limits.js';
export {
  /** @deprecated Read `SourceRef.reply` instead. */
  isReplyAddress,
} from './transport/reply-address.js';
export {
  /** @deprecated Not part of the contract. It still works. */
  META_HEADER,
  /** @deprecated Not part of the contract. It still works. */
  PACKED_HEADER,
  /** @deprecated Not part of the contract. It still works. */
  writeMeta,
} from './transport/wire.js';
