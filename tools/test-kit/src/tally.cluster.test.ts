import { expect, test } from 'vitest';
import { tally } from '../failover.js';

test('the failover check counts what is lost, repeated and overtaken', () => {
  const lane = (confirmed, handlings) => ({ sent: 4, confirmed: new Set(confirmed), handlings });
  const lanes = [
    lane([0, 1, 2, 3], [0, 1, 3]),
    lane([0, 1, 2, 3], [0, 3, 1, 2]),
    // Neither a repeat nor a message that was never confirmed has a place in the order.
    lane([0, 2, 3], [0, 2, 3, 2, 1]),
  ];
  expect(tally(lanes)).toEqual({
    confirmed: 11,
    refused: 1,
    handled: 11,
    lost: 1,
    duplicated: 1,
    outOfOrder: 2,
  });
});
