import { within } from '@busway/core/internal';
import { readUrl, reasonOf } from './clients/url.js';

import type { Sweep } from './sweeps/sweep.js';

/** A name is the namespace's if it contains it. That is safe only for a token as long and as random as this. */
const NAMESPACE = /^bench[0-9a-f]{12}$/;
const DEADLINE_MS = 60_000;

const SWEEPS: readonly (readonly [schemes: RegExp, load: () => Promise<{ sweep: Sweep }>])[] = [
  [/^(memory|sync|null)$/, async () => ({ async sweep() {} })],
  [/^rediss?(\+pubsub)?$/, () => import('./sweeps/redis.js')],
  [/^nats(\+core)?$/, () => import('./sweeps/nats.js')],
  [/^amqps?$/, () => import('./sweeps/amqp.js')],
  [/^kafka$/, () => import('./sweeps/kafka.js')],
  [/^(mqtts?|wss?)$/, () => import('./sweeps/mqtt.js')],
  [/^sqlite$/, () => import('./sweeps/sqlite.js')],
  [/^postgres(ql)?$/, () => import('./sweeps/postgres.js')],
  [/^aws$/, () => import('./sweeps/aws.js')],
  [/^gcppubsub$/, () => import('./sweeps/gcp-pubsub.js')],
];

/** Removes what the contenders left in a namespace, if anything. Their processes must have ended. */
export async function sweep(url: string, namespace: string): Promise<void> {
  if (!NAMESPACE.test(namespace))
    throw new Error('Only a namespace of "bench" and 12 hex digits may be removed.');
  // A file's path is no address, and holds no secret.
  const parsed = readUrl(url.startsWith('sqlite:') ? 'sqlite://' : url, {});
  const [, load] = SWEEPS.find(([schemes]) => schemes.test(parsed.scheme)) ?? [];
  try {
    if (!load) throw new Error('the benchmark does not know this kind of broker');
    await within(DEADLINE_MS, (await load()).sweep(url, namespace), () => {
      throw new Error(`it did not finish within ${DEADLINE_MS / 1000} seconds`);
    });
  } catch (error) {
    throw new Error(`Could not remove the namespace ${namespace}: ${reasonOf(error, parsed)}`);
  }
}
