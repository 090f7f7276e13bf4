import { pathToFileURL } from 'node:url';
import { conformance } from '@busway/conformance';
import { withBroker } from '@busway/test-kit';
import { test } from 'vitest';
import { buildReleasedDriver, hasReleasedCommit, NO_HISTORY } from './released.js';

const name = "the released Redis driver on today's core";

if (await hasReleasedCommit()) {
  const driverModule = pathToFileURL(await buildReleasedDriver('redis', 'conformance'));
  await withBroker('redis', { proxy: 'if-own' }, ({ url, control }) =>
    conformance({ name, url, driverModule, broker: control, leaseMs: 15_000 }),
  );
} else {
  test(name, ({ skip }) => skip(NO_HISTORY));
}
