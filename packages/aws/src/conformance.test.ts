import { conformance } from '@busway/conformance';
import { withBroker } from '@busway/test-kit';
import { reportOutagesAsModelled } from '@busway/test-kit/modelled';
import { afterAll, expect, test } from 'vitest';
import { targetOn } from './conformance.test-helper.js';
import { startProxy } from './proxy.test-helper.js';

await withBroker('aws', {}, async (broker) => {
  // A given URL may be AWS itself, which enforces its own limits and may take a minute to start a subscription.
  if (!broker.control) return conformance({ ...targetOn(broker), patienceMs: 90_000, loadScale: 0.2 });

  const proxy = await startProxy(broker.url);
  afterAll(() => proxy.close());
  reportOutagesAsModelled();
  conformance({ ...targetOn(broker), name: 'aws:// on fauxqs', url: proxy.url, loadScale: 0.4 });
  test("every request of the suite keeps to the services' limits", () => {
    expect(proxy.violations).toEqual([]);
  });
});
