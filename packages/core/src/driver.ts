// What a driver implements.

// URLs and TLS.
export { type Parameter, parameter } from './config/parameters.js';
export {
  readTls,
  TLS_PARAMETERS,
  type TlsOptions,
  type TlsParameters,
  tlsFromUrl,
  tlsIdentity,
} from './config/tls.js';
export { type BrokerUrl, formatHost, type Host, parseUrl } from './config/url.js';
// Deprecated names, kept so that every released driver still compiles and runs.
export * from './driver-deprecated.js';
// Errors.
export { invalidConfig } from './errors.js';
// Names and stored formats.
export { isPattern, matcher } from './topics/patterns.js';
export { readCheckpoint, writeCheckpoint } from './transport/checkpoint.js';
export type {
  Consumer,
  ConsumerRequest,
  DeliverySink,
  SourceRef,
  StartPosition,
} from './transport/consumer.js';
export type {
  DeadLetterCursor,
  DeadLetterStore,
  Redrive,
  StoredLetter,
} from './transport/dead-letter-store.js';
export type { Envelope, Incoming, Outgoing } from './transport/envelope.js';
// Leases.
export { type BrokerLock, ExclusiveLease } from './transport/exclusive-lease.js';
export { notProvisioned, transientError } from './transport/explain.js';
export type { Finding, Inspector, ListedGroup, TopicStats } from './transport/inspector.js';
export { type Leased, LeaseSet } from './transport/lease-set.js';
export { DEFAULT_LEASE_MS } from './transport/lease-timing.js';
export { mapName } from './transport/map-name.js';
export { MemberLease } from './transport/member-lease.js';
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
  type NativeMetadata,
  readEnvelope,
  writeHeaders,
} from './transport/wire.js';
