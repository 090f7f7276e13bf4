// Names that `@busway/core/driver` has released and no longer recommends. They keep working.

export {
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  aDelay,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  aFunction,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  aLine,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  anObject,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  anything,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  aString,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  aTimeout,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  checkOptions,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  checkRequired,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  flag,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  oneOf,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  type Rule,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  rule,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  wholeNumber,
} from './config/check-options.js';
export {
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  aTls,
} from './config/tls.js';
export {
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  memoryDriver,
} from './drivers/memory/driver.js';
export {
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  isPostponed,
} from './settings/retry-policy.js';
export {
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  ByteWriter,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  varintSize,
} from './support/byte-writer.js';
export {
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  Cork,
} from './support/cork.js';
export {
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  groupBy,
} from './support/group-by.js';
export {
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  newId,
} from './support/ids.js';
export {
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  onAbort,
} from './support/on-abort.js';
export {
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  allEnded,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  Changes,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  sleep,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  within,
} from './support/promises.js';
export {
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  Routine,
} from './support/routine.js';
export {
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  printable,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  toBuffer,
} from './support/text.js';
export {
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  messageOf,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  retryableOf,
} from './support/thrown.js';
export {
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  WriteBuffer,
} from './support/write-buffer.js';
export {
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  aCodec,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  codecFor,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  isCodec,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  mediaTypeOf,
} from './topics/codecs.js';
export {
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  MAX_NESTING,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  tooDeep,
} from './topics/payload-limits.js';
export type { Inbox } from './transport/consumer.js';
export {
  /** @deprecated Set `Incoming.redriven` instead. */
  REDRIVEN,
} from './transport/envelope.js';
export type { GroupPlace } from './transport/inspector.js';
export {
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  TOPIC_HEADER,
} from './transport/letter.js';
export {
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  HTTP_TOKEN,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  MAX_HEADER_BYTES,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  MAX_HEADERS,
} from './transport/limits.js';
export {
  /** @deprecated Read `SourceRef.reply` instead. */
  isReplyAddress,
} from './transport/reply-address.js';
export {
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  META_HEADER,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  PACKED_HEADER,
  /** @deprecated Moved to `@busway/core/internal`, for Busway's own packages. This export keeps working. */
  writeMeta,
} from './transport/wire.js';
