import { configDefaults, defineConfig } from 'vitest/config';
import LongestFirst from './scripts/longest-first.js';
import NameSkips from './scripts/name-skips.js';
import { missingBrokers } from './tools/brokers/dist/index.js';

const missing = await missingBrokers();
// A cluster takes minutes and the whole machine, so its tests run apart from the rest, one at a time.
const clusters = Boolean(process.env.BUSWAY_TEST_CLUSTERS);
const CLUSTER_TESTS = '{packages,tools}/*/src/**/*.cluster.test.ts';
// Each repeats the conformance suite with another setting or emulator.
const leftOut = process.env.BUSWAY_TEST_LONG
  ? []
  : [
      'packages/amqp/src/conformance-classic.test.ts',
      'packages/aws/src/conformance-moto.test.ts',
      'packages/mqtt/src/conformance-websocket.test.ts',
    ];

export default defineConfig({
  test: {
    include: clusters
      ? [CLUSTER_TESTS]
      : ['{packages,tools,examples}/*/src/**/*.test.ts', 'benchmarks/src/**/*.test.ts'],
    exclude: [
      ...configDefaults.exclude,
      ...(clusters ? [] : [CLUSTER_TESTS]),
      ...leftOut,
      ...missing.map(
        ({ name, elsewhere }) => `packages/${name}/**/${elsewhere ? '!(conformance*)' : '*'}.test.ts`,
      ),
    ],
    // One package sees another as its users do: built, and loaded by Node.
    server: { deps: { external: [/\/dist\//] } },
    // Drivers wait for leases and restarts, so two files a core pay off. More starve the emulators.
    maxWorkers: clusters ? 1 : 4,
    sequence: { sequencer: LongestFirst },
    maxConcurrency: 6,
    testTimeout: 60_000,
    hookTimeout: 300_000,
    reporters: ['default', new NameSkips(missing, clusters, leftOut)],
  },
});
