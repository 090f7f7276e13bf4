import { once } from 'node:events';
import { connect } from 'node:net';
import { pipeline } from 'node:stream';
import { createServer } from 'node:tls';
import { selfSignedPem, startBroker } from '@busway/brokers';
import { expectRoundTrip, open } from '@busway/test-kit';
import { afterAll, expect, test } from 'vitest';
import { aws } from './index.js';

const [broker, pem] = await Promise.all([startBroker('aws', { own: true }), selfSignedPem()]);
const plain = new URL(broker.url).searchParams.get('endpoint');
// The emulator has no TLS of its own.
const front = createServer({ key: pem, cert: pem }, (socket) =>
  pipeline(socket, connect(Number(new URL(plain).port), '127.0.0.1'), socket, () => {}),
);
await once(front.listen(0, '127.0.0.1'), 'listening');
afterAll(() => {
  front.close();
  return broker.stop();
});

const url = broker.url.replace(plain, `https://127.0.0.1:${front.address().port}`);
const tlsFindings = async (bus) => (await bus.audit()).filter(({ setting }) => setting === 'tls');

test('a self-signed endpoint is refused, with both remedies', async () => {
  await expect(open(url)).rejects.toThrow(/\?ca=.*\?tls=no-verify/);
});

test('its certificate can be trusted', async () => {
  const bus = await open(`${url}&ca=${encodeURIComponent(pem)}`);
  await expectRoundTrip(bus, 'trusted');
  expect(await tlsFindings(bus)).toEqual([]);
});

test('no-verify takes it, and is a danger', async () => {
  const bus = await open(`${url}&tls=no-verify`);
  await expectRoundTrip(bus, 'unverified');
  expect(await tlsFindings(bus)).toMatchObject([{ level: 'danger' }]);
  expect(aws({ requestHandler: { httpsAgent: { rejectUnauthorized: false } } }).skipsTlsVerification).toBe(
    true,
  );
});
