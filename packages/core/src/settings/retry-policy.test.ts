import { expect, test } from 'vitest';
import { openWatched } from '../buses.test-helper.js';
import { RetryError } from '../errors.js';
import { retryDelayMs, retryDelays, retryPolicy, retryPresets } from './retry-policy.js';

const delays = (options, error?) =>
  [1, 2, 3, 2_000].map((attempt) => retryDelayMs(retryPolicy(options, { jitter: 0 }, 5), attempt, error));

test.each([
  [{}, [200, 400, 800, 30_000]],
  [{ factor: 3, maxDelayMs: 1_000 }, [200, 600, 1_000, 1_000]],
  [{ backoff: 'linear' }, [200, 400, 600, 30_000]],
  [{ backoff: 'constant', delayMs: 60_000 }, [60_000, 60_000, 60_000, 60_000]],
  [{ delayMs: 0 }, [0, 0, 0, 0]],
  [{ backoff: (attempt) => attempt * 100 }, [100, 200, 300, 200_000]],
  [{ backoff: () => Number.NaN }, [200, 400, 800, 30_000]],
])('%o waits %j', (options, expected) => {
  expect(delays(options)).toEqual(expected);
});

test('RetryError replaces the backoff, up to what a timer can hold', () => {
  expect(delays({}, new RetryError('later', { afterMs: 7 }))).toEqual([7, 7, 7, 7]);
  expect(delays({}, new RetryError('much later', { afterMs: Infinity }))[0]).toBe(2 ** 31 - 1);
});

test('jitter only adds, and at most its share', () => {
  const samples = Array.from({ length: 200 }, () => delays({ jitter: 0.5 })[0]);
  expect(samples.every((delay) => delay >= 200 && delay <= 300)).toBe(true);
  expect(new Set(samples).size).toBeGreaterThan(1);
});

test.each([
  [undefined, [200, 400, 800, 1_600]],
  [retryPresets.none, []],
  [retryPresets.quick, [50, 100]],
  [retryPresets.patient, [1, 2, 4, 8, 16, 32, 60, 60, 60].map((seconds) => seconds * 1_000)],
  [{ attempts: 3, backoff: (attempt) => attempt * 7 }, [7, 14]],
])('retryDelays(%j) lists each wait', (options, delays) => {
  expect(retryDelays(options)).toEqual(delays);
});

test('retryDelays stops at its limit, and refuses a bad policy', () => {
  expect(retryDelays(retryPresets.endless, 3)).toEqual([1_000, 2_000, 4_000]);
  expect(() => retryDelays({ attempts: 0 })).toThrow('attempts');
});

test.each([
  [{ delayMs: 300_000 }, 1],
  [{ delayMs: 20_000, backoff: 'linear' }, 1],
  [{ delayMs: 300_000, maxDelayMs: 300_000 }, 0],
  [{ delayMs: 300_000, backoff: 'constant' }, 0],
  [{ delayMs: 300_000, attempts: 2 }, 0],
  [{ attempts: Infinity }, 0],
])('%j, used twice, gets %i warnings about the default cap', async (retry, count) => {
  const { bus, warnings } = await openWatched({ retry });
  for (const group of ['a', 'b']) await bus.subscribe('jobs', () => {}, { group });
  expect(warnings.map(({ reason }) => reason)).toEqual(
    Array(count).fill(expect.stringContaining('Set maxDelayMs')),
  );
});
