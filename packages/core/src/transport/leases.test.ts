import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { deferred, sleep } from '../support/promises.js';
import { ExclusiveLease } from './exclusive-lease.js';
import { isTransient } from './explain.js';
import { LeaseSet } from './lease-set.js';
import { MemberLease } from './member-lease.js';

const durationMs = 10_000;
const pass = (ms) => vi.advanceTimersByTimeAsync(ms);

// The fake `performance.now()` starts at 0.
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

describe('MemberLease', () => {
  test('is renewed five times a lease, each time from when the broker was asked', async () => {
    const renew = vi.fn(() => sleep(300));
    const lease = new MemberLease({ durationMs, renew, onError: vi.fn() });
    expect(lease.until).toBe(Infinity);
    lease.start();
    await pass(10_300);
    expect([renew.mock.calls.length, lease.until]).toEqual([5, 20_000]);
    await lease.stop();
    await pass(9_700);
    expect([renew.mock.calls.length, lease.lapsed]).toEqual([5, false]);
    await pass(1);
    expect(lease.lapsed).toBe(true);
  });

  test('is not extended by a round that fails or says false, nor shortened by a late answer', async () => {
    const [error, onError] = [new Error('no'), vi.fn()];
    const renew = vi.fn().mockResolvedValueOnce(false).mockRejectedValueOnce(error);
    const lease = new MemberLease({ durationMs, renew, onError });
    lease.extend(500);
    lease.extend(0);
    lease.start();
    await pass(4_000);
    expect([lease.until, onError.mock.calls]).toEqual([10_500, [[error]]]);
  });
});

describe('LeaseSet', () => {
  function started(options) {
    const lost = [];
    const onLost = (items) => lost.push(...Array.from(items, ({ name }) => name));
    const set = new LeaseSet({ durationMs, onLost, onError: vi.fn(), ...options });
    const add = (name) => {
      const item = { name, leasedUntil: 0 };
      set.add(item, performance.now());
      return item;
    };
    set.start();
    return { set, lost, add };
  }

  test('renews only the leases that are old enough, and reports those that the broker refuses', async () => {
    const renew = vi.fn(async (items) => items.filter(({ name }) => name === 'taken'));
    const { set, lost, add } = started({ renew, renewAfterMs: 3_000 });
    const [kept, taken] = [add('kept'), add('taken')];
    await pass(2_000);
    const young = add('young');
    await pass(2_000);
    expect(renew.mock.calls).toEqual([[[kept, taken]]]);
    expect([kept, taken, young].map(({ leasedUntil }) => leasedUntil)).toEqual([14_000, 10_000, 12_000]);
    expect([lost, set.items]).toEqual([['taken'], [kept, young]]);
  });

  test('ends no later than its first lease, and never once it is empty', async () => {
    const { set, add } = started({ renew: () => new Promise(() => {}) });
    const first = add('first');
    await pass(1_000);
    const second = add('second');
    expect(set.until).toBe(10_000);
    set.delete(first);
    await pass(9_000);
    expect(set.until).toBe(11_000);
    set.delete(second);
    await pass(1_000);
    expect(set.until).toBe(Infinity);
  });

  test.each([
    [true, ['slow']],
    [false, []],
  ])('with distrustLateRenewals: %s, a renewal answered too late loses %j', async (distrust, expected) => {
    const { lost, add } = started({
      renew: () => sleep(9_000).then(() => []),
      distrustLateRenewals: distrust,
    });
    add('slow');
    await pass(11_000);
    expect(lost).toEqual(expected);
  });

  test('lets a release wait for the renewal under way, and does not report what was deleted', async () => {
    const answer = deferred();
    const { set, lost, add } = started({ renew: () => answer.promise });
    const item = add('done');
    await pass(2_000);
    set.delete(item);
    const answered = vi.fn();
    void set.renewalAnswered().then(answered);
    await pass(1);
    expect(answered).not.toHaveBeenCalled();
    answer.resolve([item]);
    await pass(1);
    expect([answered.mock.calls.length, lost]).toEqual([1, []]);
  });
});

describe('ExclusiveLease', () => {
  /** Two members that compete for one lock. */
  function group() {
    const broker = { holder: undefined, takeovers: [] };
    const member = (name) =>
      new ExclusiveLease({
        durationMs,
        driver: 'pigeon',
        source: 'orders',
        onAcquired: () => broker.takeovers.push(name),
        lock: {
          async acquire() {
            broker.holder ??= name;
            return broker.holder === name;
          },
          renew: async () => broker.holder === name,
          async release() {
            if (broker.holder === name) broker.holder = undefined;
          },
        },
      });
    return [broker, member('first'), member('second')];
  }

  test('one member is active, and a standby takes over after an orderly close', async () => {
    const [broker, first, second] = group();
    for (const member of [first, second]) await member.keep();
    first.stop();
    await pass(2_000);
    for (const member of [first, second]) await member.keep();
    expect([first.held, first.until, second.held, second.until]).toEqual([true, 12_000, false, Infinity]);
    await first.close();
    await second.keep();
    expect(broker.takeovers).toEqual(['first', 'second']);
  });

  test('a consumer that failed leaves the lock, since its handlers may still run', async () => {
    const [broker, first] = group();
    await first.keep();
    await first.close();
    expect(broker.holder).toBe('first');
  });

  test('a stopped standby does not take over', async () => {
    const [broker, first] = group();
    first.stop();
    await first.keep();
    expect([broker.holder, first.held]).toEqual([undefined, false]);
  });

  test('a member that lost the lock fails, even if the lock is free again', async () => {
    const [broker, first] = group();
    await first.keep();
    broker.holder = undefined;
    const error = await first.keep().catch((thrown) => thrown);
    expect([error.message, isTransient(error)]).toEqual([expect.stringMatching(/^pigeon: .*"orders"/), true]);
  });
});
