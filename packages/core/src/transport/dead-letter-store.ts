import type { SourceRef } from './consumer.js';
import type { Envelope, Incoming } from './envelope.js';

/**
 * Stores one group's dead letters. Core records the failure in headers, so a driver stores a letter as it would
 * any other message.
 * @typeParam Handle Whatever the driver needs to remove one letter.
 */
export interface DeadLetterStore<Handle = unknown> {
  /**
   * Stores a letter, and resolves once it is as safe as a confirmed publish.
   * @param ref Unique to the letter. If core repeats a failed call, it passes the same `ref`.
   */
  add(letter: Envelope, ref: string): Promise<void>;

  /**
   * Whether `add` can store this letter in one piece. If not, core splits it into parts. Its headers are already
   * within `MAX_WIRE_HEADER_BYTES`. Default: whether its body is within `capabilities.maxMessageBytes`.
   */
  fits?(letter: Envelope): boolean;

  /** Starts a pass over the letters. Resolves also for a group that has none, or does not exist. */
  open(): Promise<DeadLetterCursor<Handle>>;
}

/** One pass over a group's dead letters. Calls never overlap, and `close` is always the last. */
export interface DeadLetterCursor<Handle = unknown> {
  /**
   * Resolves to the next page of letters, oldest first if the broker can tell, and to an empty page at the end.
   * No letter may come twice, and the pass must end even while new letters keep arriving.
   */
  next(): Promise<readonly StoredLetter<Handle>[]>;

  /** Deletes letters. Resolves to how many of them still existed. */
  remove(handles: readonly Handle[]): Promise<number>;

  /**
   * Writes each message to where only this group reads it, and deletes its letter once the broker has confirmed
   * that write. Resolves to how many it moved. Consumers deliver these messages with `redriven: true`.
   */
  redrive(letters: readonly Redrive<Handle>[]): Promise<number>;

  /** Ends the pass. If reading a letter leases it, release the remaining ones here. */
  close?(): Promise<void>;
}

/** A dead letter that a cursor has read. */
export interface StoredLetter<Handle = unknown> {
  readonly handle: Handle;
  /** The envelope that was given to `add`. Core ignores its `topic`, and reads the original one from its headers. */
  readonly letter: Incoming;
}

/** One dead letter to deliver again. */
export interface Redrive<Handle = unknown> {
  /** The letter to delete. */
  readonly handle: Handle;
  /** The message must reach the members of the group that read this source. */
  readonly source: SourceRef;
  /** The message to write, with the headers that core needs to route it. */
  readonly message: Envelope;
}
