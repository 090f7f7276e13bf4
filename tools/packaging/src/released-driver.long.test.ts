import { pathToFileURL } from 'node:url';
import { conformance } from '@busway/conformance';
import { withBroker } from '@busway/test-kit';
import { beforeEach, test } from 'vitest';
import { buildReleasedDriver, hasReleasedCommit, NO_HISTORY } from './released.js';

const name = "the released Redis driver on today's core";
/** These rules need `prefersOrder` and `sourcesOf`. Without them a driver behaves as it did when it was released. */
const NEEDS_NEWER_CONTRACT = [
  'two replicas of a relay keep the order',
  'is warned of the backlog that it leaves',
];

beforeEach(({ task, skip }) =>
  skip(
    NEEDS_NEWER_CONTRACT.some((title) => task.name.includes(title)),
    'the released driver lacks this optional part of the contract',
  ),
);

if (await hasReleasedCommit()) {
  const driverModule = pathToFileURL(await buildReleasedDriver('redis', 'conformance'));
  await withBroker('redis', { proxy: 'if-own' }, ({ url, control }) =>
    conformance({ name, url, driverModule, broker: control, leaseMs: 15_000 }),
  );
} else {
  test(name, ({ skip }) => skip(NO_HISTORY));
}
