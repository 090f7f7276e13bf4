import { startSecureBroker, testSecurity } from '@busway/test-kit/security';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Client } from './client.js';
import { redis, redisPubSub } from './index.js';

const broker = await startSecureBroker('redis');

describe.each([
  { scheme: 'redis', create: redis, refuses: ['publish', 'broadcast', 'group'] },
  { scheme: 'redis+pubsub', create: redisPubSub, refuses: ['publish', 'broadcast'] },
])('$scheme', (target) =>
  testSecurity(broker, {
    ...target,
    severalHosts: false,
    pasted: ({ ca, cert, key }) => ({
      scheme: target.scheme.replace('redis', 'valkeys'),
      ssl_cert_reqs: 'required',
      ssl_ca_certs: ca,
      ssl_certfile: cert,
      ssl_keyfile: key,
    }),
  }),
);

test('a second error on one socket, as TLS can report, is no uncaught exception', async () => {
  const client = new Client({ host: '127.0.0.1', port: Number(new URL(broker.url).port), ...broker.login });
  onTestFinished(() => client.close());
  await client.connect(new AbortController().signal, () => {});
  const fail = () => client.redis.stream.emit('error', new Error('an alert'));
  fail();
  expect(fail).not.toThrow();
});
