export { connectDatabase, DATABASE_CAPABILITIES } from './drivers/database/connection.js';
export {
  type Claim,
  type Database,
  type DatabaseEvents,
  type DatabaseInspector,
  DEFAULT_RETENTION_MS,
  type ExpiredTopic,
  type Joined,
  type JoinRequest,
  LEASE_MS,
  type LetterTable,
  type LogEnd,
  type LogHistory,
  type Member,
  type NewRow,
  type QueueCount,
  type Row,
  type Start,
  type StoredEnvelope,
  type SweepStep,
} from './drivers/database/database.js';
export { type InboxOptions, planInbox, type TransactionalInbox } from './drivers/database/inbox.js';
export { type MarkStore, markStore, sweepingMarks } from './drivers/database/marks.js';
export { pendingMigrations } from './drivers/database/migrations.js';
export { isPlain, toRow } from './drivers/database/rows.js';
