const isLongRun = process.env.BUSWAY_TEST_TIER === 'long';
/** Memory, the two databases and one broker. */
const ADD_ON_BROKERS = ['memory://', 'sqlite', 'postgres', 'redis'];

export const NEEDS_LONG = 'needs --long';

/**
 * For `Target.shortened`. `--long` waits in real time. The lease is Kafka's minimum, and leaves room for the
 * stalls of a machine that runs several brokers at once.
 */
export const shortened = isLongRun ? undefined : { leaseMs: 6_000, heartbeatMs: 1_000 };

/** Whether this run tests add-ons, tools and examples on that broker. `--long` tests them on all. */
export function testsAddOnsOn(name) {
  return isLongRun || ADD_ON_BROKERS.includes(name);
}
