import { expect, test } from 'vitest';
import { assign, readAssignment, readClaim, writeAssignment, writeClaim } from './assign.js';

const known = ['t/0', 't/1', 't/2', 't/3', '_busway.redrive.g/0'];
const claim = (owned = [], leaving = []) => ({ known, owned, leaving });
const round = (claims) => Object.fromEntries(assign(new Map(Object.entries(claims))));

test('a partition that moves goes to nobody until its owner has let go', () => {
  const kept = ['t/0', 't/1', '_busway.redrive.g/0'];
  const withheld = { a: { partitions: kept, waiting: false }, b: { partitions: [], waiting: true } };
  expect(round({ a: claim(known), b: claim() })).toEqual(withheld);
  expect(round({ a: claim(kept, ['t/2', 't/3']), b: claim() })).toEqual(withheld);
  expect(round({ a: claim(kept), b: claim() }).b).toEqual({ partitions: ['t/2', 't/3'], waiting: false });
});

test('each partition that any member knows gets one owner, however many members there are', () => {
  for (let count = 1; count < 9; count++) {
    const claims = Array.from({ length: count }, (_, index) => [
      index,
      { ...claim(), known: known.slice(index) },
    ]);
    const shares = Object.values(round(Object.fromEntries(claims)));
    expect(shares.flatMap(({ partitions }) => partitions).sort()).toEqual(known.toSorted());
  }
});

test('claims and assignments are written and read as the wire format states', () => {
  const claimed = '{"known":["t/0"],"owned":[],"leaving":[],"closing":false}';
  const claimBytes = Buffer.from(`\0\0\0\0\0\x01\0\x01t\0\0\0\x39${claimed}`);
  expect(writeClaim(JSON.parse(claimed))).toEqual(claimBytes);
  expect(readClaim(claimBytes)).toEqual(JSON.parse(claimed));
  const assigned = '{"partitions":["t/2"],"waiting":false}';
  const assignmentBytes = Buffer.from(`\0\0\0\0\0\x01\0\x01t\0\0\0\x01\0\0\0\x02\0\0\0\x26${assigned}`);
  expect(writeAssignment(JSON.parse(assigned))).toEqual(assignmentBytes);
  expect(readAssignment(assignmentBytes)).toEqual(JSON.parse(assigned));
});
