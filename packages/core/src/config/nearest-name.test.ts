import { expect, test } from 'vitest';
import { didYouMean } from './nearest-name.js';

const KNOWN = ['ca', 'cert', 'key', 'poll', 'retain', 'retention', 'clientId', 'timeoutMs', 'tls'];

test.each([
  ['retension', 'retention'],
  ['retentionMs', 'retention'],
  ['retian', 'retain'],
  ['tsl', 'tls'],
  ['CA', 'ca'],
  ['client_id', 'clientId'],
  ['timeout', 'timeoutMs'],
])('%s is a slip for %s', (name, nearest) => {
  expect(didYouMean(name, KNOWN)).toBe(` Did you mean "${nearest}"?`);
});

test.each(['pgbouncer', 'connect_timeout', 'port', 'db', 'c', '', '_', 'x'.repeat(100_000)])(
  'nothing is close to name %#',
  (name) => {
    expect(didYouMean(name, KNOWN)).toBe('');
  },
);
