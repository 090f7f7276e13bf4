/** `scripts/test --quick` promises to start and install no broker. */
export function refuseInQuickTier(name: string): void {
  if (process.env.BUSWAY_TEST_TIER !== 'quick') return;
  throw new Error(
    `A test of the quick tier asked for ${name}. Call startBroker in the test file or in a *.test-helper.ts that it imports, so that scripts/vitest/tiers.js leaves the file out.`,
  );
}
