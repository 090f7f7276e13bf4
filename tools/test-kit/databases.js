import { describe } from 'vitest';
import { testLargeMessages } from './databases/large-messages.js';
import { testLeases } from './databases/leases.js';
import { testLosses } from './databases/losses.js';
import { testOrder } from './databases/order.js';

/**
 * What both SQL drivers must do, beyond the conformance suite. `newDatabase` gives an empty database:
 *
 * - `url(parameters)` is its URL.
 * - `run(statement)` runs SQL as another client, and resolves to the rows. `{name}` stands for a table.
 * - `inTransaction(work)` calls `work` with an open transaction, and commits it.
 * - `stepClock(ms)` moves the clock that the database goes by.
 * - `lockOut()` blocks all work on messages until the function that it resolves to is called.
 * - `destroy()` removes the database from under its buses.
 */
export function testDatabase(newDatabase) {
  describe('order', () => testOrder(newDatabase));
  describe('losses', () => testLosses(newDatabase));
  describe('leases', () => testLeases(newDatabase));
  describe('large messages', () => testLargeMessages(newDatabase));
}
