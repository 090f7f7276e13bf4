import { shutOutClouds } from '@busway/brokers';
import { everything, expectRoundTrip, open, withBroker } from '@busway/test-kit';
import { PubSub } from '@google-cloud/pubsub';
import gax from 'google-gax';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { diagnose } from './diagnose.js';
import { driver, gcpPubSub } from './index.js';
import { toSettings } from './options.js';

shutOutClouds();
beforeEach(() => {
  vi.stubEnv('PUBSUB_EMULATOR_HOST', '');
  vi.stubEnv('CLOUDSDK_API_ENDPOINT_OVERRIDES_PUBSUB', '');
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

// These only read their settings: nothing connects.
test.each([
  [undefined, 'pubsub.googleapis.com:443', 'TLS'],
  ['europe-west1-pubsub.googleapis.com', 'europe-west1-pubsub.googleapis.com:443', 'TLS'],
  ['https://private.example:8443/', 'private.example:8443', 'TLS'],
  ['localhost:8085', 'localhost:8085', 'emulator'],
  ['http://[::1]:8085', '[::1]:8085', 'emulator'],
])('the endpoint %s is %s (%s)', (apiEndpoint, address, kind) => {
  expect(driver.create(`gcppubsub://shop/${apiEndpoint ? `?endpoint=${apiEndpoint}` : ''}`).address).toBe(
    address,
  );
  expect(toSettings({ projectId: 'shop', apiEndpoint }).clientOptions.sslCreds ? 'emulator' : 'TLS').toBe(
    kind,
  );
});

test.each([
  'gcppubsub://',
  'gcppubsub://localhost:8085',
  'gcppubsub://a,b',
  'gcppubsub://shop/topics',
  'gcppubsub://me:hunter2@shop',
  'gcppubsub://shop?endpoint=host:99999',
  'gcppubsub://shop?endpoint=me:hunter2%40host',
  'gcppubsub://shop?endpont=host:1',
])('%s is refused', (url) => {
  expect(() => driver.create(url)).toThrow(
    expect.objectContaining({ code: 'INVALID_CONFIG', message: expect.not.stringContaining('hunter2') }),
  );
});

test("a misspelt option is refused, where it would mean the service, and gRPC's own are taken", () => {
  expect(() => gcpPubSub({ projectId: 'shop', apiEndpont: '127.0.0.1:8085' })).toThrow('"apiEndpoint"');
  const options = { projectId: 'shop', apiEndpoint: '127.0.0.1:8085', 'grpc.keepalive_time_ms': 1_000 };
  expect(gcpPubSub(options).address).toBe('127.0.0.1:8085');
});

test('an emulator without a project is refused rather than looked up', () => {
  expect(() => gcpPubSub({ apiEndpoint: '127.0.0.1:8085' })).toThrow(/projectId/);
});

test('options without TLS mean an emulator, whose key file is left out', () => {
  const sslCreds = gax.grpc.credentials.createInsecure();
  const { clientOptions } = toSettings({
    projectId: 'shop',
    servicePath: 'localhost',
    port: 8085,
    sslCreds,
    keyFilename: 'key.json',
  });
  expect(clientOptions.authClient).toBeInstanceOf(gax.googleAuthLibrary.PassThroughClient);
  expect(clientOptions.keyFilename).toBeUndefined();
});

test('credentials with TLS are kept', () => {
  const sslCreds = gax.grpc.credentials.createSsl();
  const { clientOptions } = toSettings({ projectId: 'shop', servicePath: 'localhost', sslCreds });
  expect(clientOptions.sslCreds).toBe(sslCreds);
  expect(clientOptions.authClient).toBeUndefined();
});

test('credentials are named as secrets, and do not show on the transport', () => {
  const transport = gcpPubSub({
    projectId: 'shop',
    credentials: { client_email: 'a@b', private_key: 'hunter2' },
  });
  expect(transport.secrets()).toContain('hunter2');
  expect(everything(transport)).not.toContain('hunter2');
});

test("the auth library's failures are AUTH_FAILED", () => {
  const refused = Object.assign(new Error('Getting metadata from plugin failed with error: invalid_grant'), {
    code: 2,
  });
  for (const error of [refused, new Error('Could not load the default credentials.')])
    expect(diagnose(error)).toMatchObject({ code: 'AUTH_FAILED', transient: false });
});

await withBroker('gcp-pubsub', { own: true }, (broker) => {
  const apiEndpoint = new URL(broker.url).searchParams.get('endpoint');

  test('PUBSUB_EMULATOR_HOST is used, with no search for credentials or a project', async () => {
    vi.stubEnv('PUBSUB_EMULATOR_HOST', apiEndpoint);
    expect(driver.create('gcppubsub://busway').address).toBe(apiEndpoint);
    const searches = ['getApplicationDefaultAsync', 'findAndCacheProjectId', '_checkIsGCE'].map((method) =>
      vi.spyOn(gax.GoogleAuth.prototype, method).mockRejectedValue(new Error('searched')),
    );
    await expectRoundTrip(await open('gcppubsub://busway'), 'by-variable', { group: 'workers' });
    for (const search of searches) expect(search).not.toHaveBeenCalled();
  });

  test("the factory takes the library's options, and reads no key file for an emulator", async () => {
    await expectRoundTrip(
      await open(gcpPubSub({ projectId: 'busway', apiEndpoint, keyFilename: 'missing.json' })),
    );
  });

  test('the factory takes a client, which stays open', async () => {
    const client = new PubSub({ projectId: 'busway', apiEndpoint });
    const bus = await open(gcpPubSub({ client }));
    await expectRoundTrip(bus);
    await bus.close();
    expect(client.isOpen).toBe(true);
  });
});
