import { expect, test } from 'vitest';
import { Checker } from './checker.js';
import { ALL_FAULTS, schedule } from './schedule.js';

function check(topic, confirmed, handled) {
  const checker = new Checker();
  for (const number of handled) checker.note({ kind: 'handled', topic, key: 'k', number, member: 0 });
  for (const number of confirmed)
    checker.note({ kind: 'confirmed', topic, key: 'k', number, sentAt: number });
  return checker;
}

test('repeats are counted, and only a first handling can be out of order', () => {
  expect(check('ordered', [0, 1, 2], [0, 1, 0, 1, 2]).verdict).toMatchObject({
    duplicated: 2,
    outOfOrder: [],
  });
  expect(check('ordered', [0, 1, 2], [0, 2, 1]).verdict.outOfOrder).toEqual(['ordered k #1']);
  expect(check('shared', [0, 1, 2], [0, 2, 1]).verdict.outOfOrder).toEqual([]);
});

test('only a confirmed message can be lost or out of order', () => {
  expect(check('ordered', [0, 3, 4], [0, 3, 1]).verdict).toMatchObject({
    lost: ['ordered k #4'],
    outOfOrder: [],
  });
});

test('a recovery needs a newer publish, and nothing older waiting', () => {
  expect(check('ordered', [0, 1], [0, 1]).hasRecoveredSince(2, 0)).toBe(false);
  expect(check('ordered', [0, 1, 2], [0, 2]).hasRecoveredSince(2, 0)).toBe(false);
  expect(check('ordered', [0, 1, 2, 3], [0, 1, 2]).hasRecoveredSince(2, 0)).toBe(true);
});

test('a seed gives one schedule, with every kind of fault', () => {
  const rounds = schedule(5, 20, ALL_FAULTS);
  expect(rounds).toEqual(schedule(5, 20, ALL_FAULTS));
  expect(rounds).not.toEqual(schedule(6, 20, ALL_FAULTS));
  expect(rounds.flat()).toHaveLength(20);
  expect(new Set(rounds.flat().map(({ kind }) => kind))).toEqual(new Set(ALL_FAULTS));
});
