import { eventually, open, record } from '@busway/test-kit';
import { FAILOVER_TEST, openCluster, PATIENCE_MS } from '@busway/test-kit/failover';
import { expect, test } from 'vitest';

test('a subscription is degraded while one of its partitions has no leader', FAILOVER_TEST, async () => {
  const { nodes } = await openCluster('kafka');
  const bus = await open(`${nodes[0].url}?replication=1`, { connectTimeoutMs: PATIENCE_MS, stallMs: 1_000 });
  await record(bus, 'lonely');
  const expectHealth = (pattern) =>
    eventually(async () => expect(JSON.stringify(await bus.health())).toMatch(pattern), PATIENCE_MS);
  await nodes[2].control.kill();
  await expectHealth(/degraded.*lonely\/\d.*leader/);
  await nodes[2].control.restart();
  await expectHealth(/"healthy"/);
});
