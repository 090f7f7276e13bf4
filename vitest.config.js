import { defineConfig } from 'vitest/config';
import LongestFirst from './scripts/vitest/longest-first.js';
import Summary from './scripts/vitest/summary.js';
import { chooseFiles } from './scripts/vitest/tiers.js';
import { withholdExtraCertificates } from './scripts/vitest/withhold-certificates.js';

const tier = process.env.BUSWAY_TEST_TIER;
const { chosen, leftOut } = await chooseFiles(tier);
withholdExtraCertificates();

/** These files leave no global state behind, and count no sockets or timers. */
const sharesProcess = (file) => /^packages\/(core|middleware)\//.test(file);

export default defineConfig({
  test: {
    projects: [
      // Starting a process costs more than most of these files do.
      { extends: true, test: { name: 'shared', include: chosen.filter(sharesProcess), isolate: false } },
      { extends: true, test: { name: 'isolated', include: chosen.filter((file) => !sharesProcess(file)) } },
    ],
    setupFiles: ['./scripts/vitest/restore-certificates.js'],
    // One package sees another as its users do: built, and loaded by Node.
    server: { deps: { external: [/\/dist\//] } },
    // Drivers wait for leases and restarts, so several files a core pay off. A cluster needs the whole machine.
    maxWorkers: tier === 'clusters' ? 1 : 6,
    sequence: { sequencer: LongestFirst },
    maxConcurrency: 6,
    testTimeout: 60_000,
    hookTimeout: 300_000,
    // The default reporter lists every test that is slower than this.
    slowTestThreshold: 30_000,
    reporters: ['default', new Summary(leftOut)],
  },
});
