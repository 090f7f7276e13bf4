// Utilities that Busway's own packages share. Nothing here is promised: any release may change or remove it.

export {
  aDelay,
  aFunction,
  aLine,
  anObject,
  anything,
  aString,
  aTimeout,
  checkOptions,
  checkRequired,
  flag,
  oneOf,
  type Rule,
  rule,
  wholeNumber,
} from './config/check-options.js';
export {
  BECAUSE,
  byFlag,
  byValue,
  type Dialect,
  ignored,
  refused,
  sameAs,
  TIMEOUT_PARAMETER,
  TLS_OFF,
  TLS_ON,
  timeoutIn,
  UNVERIFIED,
  VERIFIED,
} from './config/dialect.js';
export { aTls, skipsVerification } from './config/tls.js';
export { joinUrlList, parseUrlInDialect, withUrlSettings } from './config/url.js';
export { connectWithClock } from './connect.js';
export { isTombstoneMessage } from './deliver/attempt/attempt-message.js';
export { countThatFit, MAX_FETCH_BYTES } from './drivers/database/fetch-size.js';
export { mayReorder, OrderedTopics, orderedMark } from './drivers/database/ordered-topics.js';
export { memoryDriver } from './drivers/memory/driver.js';
export { isPermanent } from './errors.js';
export { type Clock, systemClock } from './settings/clock.js';
export { isPostponed } from './settings/retry-policy.js';
export { ByteWriter, varintSize } from './support/byte-writer.js';
export { Cork } from './support/cork.js';
export { describeError, errorFields } from './support/describe-error.js';
export { groupBy } from './support/group-by.js';
export { newId } from './support/ids.js';
export { onAbort } from './support/on-abort.js';
export { allEnded, Changes, sleep, within } from './support/promises.js';
export { isBytes, isDate, isError, isProgrammingError } from './support/realms.js';
export { Routine } from './support/routine.js';
export { printable, toBuffer } from './support/text.js';
export { messageOf, retryableOf } from './support/thrown.js';
export { WriteBuffer } from './support/write-buffer.js';
export { aCodec, codecFor, isCodec, keepsJson, mediaTypeOf } from './topics/codecs.js';
export {
  checkCounts,
  checkJsonLimits,
  MAX_CONTAINERS,
  MAX_NESTING,
  tooDeep,
} from './topics/payload-limits.js';
export { isTombstone, REDRIVEN, TOMBSTONE_HEADER } from './transport/envelope.js';
export { TOPIC_HEADER } from './transport/letter.js';
export { HTTP_TOKEN, MAX_HEADER_BYTES, MAX_HEADERS } from './transport/limits.js';
export { orderedTakesNoDelay } from './transport/refusals.js';
export { isReplyAddress } from './transport/reply-address.js';
export { META_HEADER, PACKED_HEADER, writeMeta } from './transport/wire.js';
