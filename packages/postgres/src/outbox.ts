import { type NewRow, toRow } from '@busway/core/database';
import { invalidConfig, type Outgoing, type SourceRef } from '@busway/core/driver';
import { mayReorder, orderedMark, orderedTakesNoDelay } from '@busway/core/internal';
import { isMissing } from './diagnose.js';
import { OUTBOX_PAYLOAD } from './notifications.js';
import { OrderedRecorder } from './ordered-recorder.js';
import { pack } from './rows.js';
import { quoteSchema } from './sql.js';
import { pinTransaction, type Select } from './transaction.js';

const MAX_ROWS = 512;
const MAX_BYTES = 4 * 1024 * 1024;

interface Batch {
  readonly topic: string;
  readonly rows: NewRow[];
  /** The rows that are refused if the topic is ordered. */
  readonly suspects: NewRow[];
  /** Resolves to the transaction, for the batch behind it. */
  readonly written: Promise<Select>;
  bytes: number;
  started: boolean;
  topicIsOrdered: boolean;
}

/** Writes in callers' transactions. Publishes that overlap in one share their statements. */
export class Outbox {
  /** Of the database that the bus last connected to. */
  databaseId: string | undefined;
  readonly recorder = new OrderedRecorder();
  readonly #schema: string;
  readonly #notify: boolean;
  readonly #last = new WeakMap<object, Batch>();

  constructor({ schema, notify }: { schema: string; notify: boolean }) {
    this.#schema = schema;
    this.#notify = notify;
  }

  async add(transaction: unknown, { name: topic, ordered }: SourceRef, message: Outgoing): Promise<void> {
    const row = toRow(topic, message);
    const last = this.#last.get(Object(transaction));
    const fits =
      last?.topic === topic && !last.started && last.rows.length < MAX_ROWS && last.bytes < MAX_BYTES;
    const batch = fits ? last : this.#startBatch(transaction, topic, last);
    batch.rows.push(row);
    batch.bytes += row.body.length;
    const suspect = mayReorder(message, ordered);
    if (suspect) batch.suspects.push(row);
    const recording = ordered ? this.recorder.record(topic) : undefined;
    await batch.written;
    if (suspect && batch.topicIsOrdered) throw orderedTakesNoDelay('postgres', topic);
    if (recording) await recording;
  }

  /** It shares the fate of the batch ahead: by its turn, a pool's client may be in somebody else's transaction. */
  #startBatch(transaction: unknown, topic: string, ahead: Batch | undefined): Batch {
    const key = Object(transaction);
    const written = (ahead?.written ?? pinTransaction('postgres', transaction))
      .then((select) => this.#write(select, batch).then(() => select))
      .finally(() => this.#last.get(key) === batch && this.#last.delete(key));
    const batch: Batch = {
      topic,
      rows: [],
      suspects: [],
      written,
      bytes: 0,
      started: false,
      topicIsOrdered: false,
    };
    this.#last.set(key, batch);
    return batch;
  }

  async #write(select: Select, batch: Batch): Promise<void> {
    batch.started = true;
    const { topic, suspects } = batch;
    const schema = quoteSchema(this.#schema);
    if (suspects.length > 0) {
      const isOrdered = `(EXISTS (SELECT FROM ${schema}.marks WHERE key = $2))::text AS ordered`;
      const { ordered } = await this.#selectHere<{ ordered: string }>(
        select,
        isOrdered,
        orderedMark(topic).key,
      );
      batch.topicIsOrdered = ordered === 'true';
    }
    const rows = batch.topicIsOrdered ? batch.rows.filter((row) => !suspects.includes(row)) : batch.rows;
    if (rows.length === 0) return;
    const notify = this.#notify ? `, pg_notify('${this.#schema}', '${OUTBOX_PAYLOAD}')` : '';
    const add = `CASE WHEN id = $1 THEN ${schema}.add_to_outbox($2, $3, $4) END${notify}`;
    await this.#selectHere(select, add, topic, ...pack(rows));
  }

  /** Selects the columns, with the database's id as `$1`. Rejects if the transaction is on another database. */
  async #selectHere<Row>(select: Select, columns: string, ...values: unknown[]): Promise<Row> {
    const elsewhere = () =>
      invalidConfig('postgres: the transaction is on another database than this bus. Nothing was written.');
    const row = await select<Row & { here: string }>(
      `SELECT (id = $1)::text AS here, ${columns} FROM ${quoteSchema(this.#schema)}.meta`,
      [this.databaseId, ...values],
    ).catch((error) => Promise.reject(isMissing(error) ? elsewhere() : error));
    if (row.here !== 'true') throw elsewhere();
    return row;
  }
}
