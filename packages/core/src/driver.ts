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
export { type Parameter, parameter } from './config/parameters.js';
export {
  aTls,
  readTls,
  TLS_PARAMETERS,
  type TlsOptions,
  type TlsParameters,
  tlsFromUrl,
  tlsIdentity,
} from './config/tls.js';
export { type BrokerUrl, formatHost, type Host, parseUrl } from './config/url.js';
export { memoryDriver } from './drivers/memory/driver.js';
export { invalidConfig } from './errors.js';
export { HTTP_TOKEN, MAX_HEADER_BYTES, MAX_HEADERS } from './publish/metadata.js';
export { isPostponed } from './settings/retry-policy.js';
export { ByteWriter, varintSize } from './support/byte-writer.js';
export { Cork } from './support/cork.js';
export { groupBy } from './support/group-by.js';
export { newId } from './support/ids.js';
export { onAbort } from './support/on-abort.js';
export { allEnded, Changes, sleep, within } from './support/promises.js';
export { Routine } from './support/routine.js';
export { printable, toBuffer } from './support/text.js';
export { messageOf, retryableOf } from './support/thrown.js';
export { WriteBuffer } from './support/write-buffer.js';
export { aCodec, codecFor, isCodec, mediaTypeOf } from './topics/codecs.js';
export { MAX_NESTING, tooDeep } from './topics/nesting.js';
export { isPattern, matcher } from './topics/patterns.js';
export { readCheckpoint, writeCheckpoint } from './transport/checkpoint.js';
export type { Consumer, ConsumerRequest, Inbox, SourceRef, StartPosition } from './transport/consumer.js';
export type {
  DeadLetterCursor,
  DeadLetterStore,
  Redrive,
  StoredLetter,
} from './transport/dead-letter-store.js';
export { type Envelope, type Incoming, type Outgoing, REDRIVEN } from './transport/envelope.js';
export { notProvisioned, transientError } from './transport/explain.js';
export type { Finding, GroupPlace, Inspector, TopicStats } from './transport/inspector.js';
export { TOPIC_HEADER } from './transport/letter.js';
export { mapName } from './transport/map-name.js';
export { isReplyAddress } from './transport/reply-address.js';
export { BAD_LOGIN, diagnoseSocket, UNREACHABLE } from './transport/socket-errors.js';
export type {
  Capabilities,
  Connection,
  ConnectionContext,
  Diagnosis,
  Driver,
  Producer,
  SendLimits,
  SendResult,
  Transport,
} from './transport/transport.js';
export {
  type HeaderRules,
  MAX_WIRE_HEADER_BYTES,
  META_HEADER,
  type NativeMetadata,
  PACKED_HEADER,
  readEnvelope,
  writeHeaders,
  writeMeta,
} from './transport/wire.js';
