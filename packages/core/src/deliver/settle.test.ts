import { expect, test } from 'vitest';
import { PermanentError } from '../errors.js';
import { postponed, retryPolicy } from '../settings/retry-policy.js';
import { settle } from './settle.js';

const retry = retryPolicy({ attempts: 3 }, {}, 1);
const SUBSCRIPTIONS = {
  group: { retry, durable: true, deadLetters: true },
  responder: { retry, durable: true, deadLetters: false },
  broadcast: { retry, durable: false, deadLetters: false },
};
const ENDINGS = {
  handled: ['handled', undefined, 1],
  filtered: ['filtered', undefined, 1],
  expired: ['expired', undefined, 1],
  'failed once': ['failed', new Error('no'), 1],
  'failed for the last time': ['failed', new Error('no'), 3],
  'failed permanently': ['failed', new PermanentError('no'), 1],
  'postponed on its last attempt': ['failed', postponed(), 3],
  invalid: ['invalid', new Error('no'), 1],
};

test.each([
  ['handled', 'group', 'open', 'acknowledge'],
  ['handled', 'group', 'revoked', 'acknowledge'],
  ['filtered', 'group', 'draining', 'acknowledge'],
  ['expired', 'broadcast', 'open', 'acknowledge'],
  ['failed once', 'group', 'open', 'retry'],
  ['failed once', 'group', 'draining', 'release'],
  ['failed once', 'group', 'revoked', 'release'],
  ['failed once', 'broadcast', 'open', 'retry'],
  ['failed once', 'broadcast', 'draining', 'acknowledge'],
  ['failed for the last time', 'group', 'open', 'dead-letter', 'exhausted'],
  ['failed for the last time', 'group', 'draining', 'dead-letter', 'exhausted'],
  ['failed for the last time', 'group', 'revoked', 'release'],
  ['failed for the last time', 'responder', 'open', 'acknowledge', 'exhausted'],
  ['failed permanently', 'group', 'open', 'dead-letter', 'permanent'],
  ['failed permanently', 'broadcast', 'open', 'acknowledge', 'permanent'],
  ['invalid', 'group', 'open', 'dead-letter', 'invalid'],
  ['postponed on its last attempt', 'group', 'open', 'retry'],
  ['postponed on its last attempt', 'group', 'revoked', 'release'],
  ['postponed on its last attempt', 'broadcast', 'draining', 'release'],
])('%s, in a %s, while %s: %s', (ending, subscription, state, action, reason = undefined) => {
  const [outcome, error, attempts] = ENDINGS[ending];
  const delivery = { attempts, revoked: state === 'revoked' };
  const settlement = settle(outcome, error, delivery, SUBSCRIPTIONS[subscription], state === 'draining');
  expect(settlement).toEqual({ action, reason });
});
