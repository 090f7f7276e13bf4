import { makeCertificates, startBroker } from '@busway/brokers';
import { failover } from '@busway/core';
import { expectRoundTrip, open } from '@busway/test-kit';
import { afterAll, expect, test } from 'vitest';
import { objectsIn, run } from '../run.test-helper.js';

const certificates = await makeCertificates();
const broker = await startBroker('redis', {
  own: true,
  tls: { ...certificates, server: certificates.stranger },
});
afterAll(() => broker.stop().then(certificates.remove));
const { host } = new URL(broker.tlsUrl);
const selfSigned = `valkeys://${host}?${new URLSearchParams(certificates.client)}`;
const DANGER = { level: 'danger', setting: 'tls', message: expect.stringContaining(host) };

test('a self-signed certificate names tls=no-verify, which connects and is a danger', async () => {
  const refused = await run(['doctor'], { url: selfSigned });
  expect([refused.code, refused.err]).toEqual([1, expect.stringMatching(/self-signed.*\?tls=no-verify/)]);

  const { code, out, err } = await run(['doctor', '--strict', '--json'], {
    url: `${selfSigned}&tls=no-verify&pool_size=5`,
  });
  const [{ error, findings }] = objectsIn(out);
  expect([code, error]).toEqual([1, null]);
  expect(findings).toContainEqual(DANGER);
  expect(err).toContain('?pool_size= has no effect');
});

test('it is a danger on either side of a composite', async () => {
  const unverified = `${selfSigned}&tls=no-verify`;
  for (const [primary, secondary] of [
    [unverified, 'memory://'],
    ['memory://', unverified],
  ]) {
    const bus = await open(failover({ primary, secondary }));
    await expectRoundTrip(bus);
    expect((await bus.audit()).filter(({ setting }) => setting === 'tls')).toEqual([DANGER]);
  }
});
