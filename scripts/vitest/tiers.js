import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { missingBrokers } from '../../tools/brokers/dist/index.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
/** SQLite is a file, not a server. */
const STARTS_SERVER = /\b(startBroker|withBroker|startCluster|brokerForAddOn)\((?!'sqlite')/;
const IMPORTED_HELPER = /from '(?:(\.[^']*\.test-helper)\.js|@busway\/test-kit\/(\w+))'/g;

/**
 * Sorts the test files into those that the tier runs and those that it leaves out, by reason.
 * The tier is `quick`, `long`, `clusters`, or undefined for plain `scripts/test`.
 */
export async function chooseFiles(tier) {
  // Looking for a broker may fetch it, which the quick tier must not do.
  const missing = tier === 'quick' ? [] : await missingBrokers();
  const byReason = new Map();
  for (const file of testFiles()) {
    const reason = runsInOtherTier(file, tier) ?? lacksBroker(file, missing);
    byReason.set(reason, [...(byReason.get(reason) ?? []), file]);
  }
  const chosen = byReason.get(undefined) ?? [];
  byReason.delete(undefined);
  return { chosen, leftOut: byReason };
}

function testFiles() {
  const list = (folder, options) =>
    existsSync(join(ROOT, folder))
      ? readdirSync(join(ROOT, folder), options).map((name) => `${folder}/${name}`)
      : [];
  return ['benchmarks', ...['packages', 'tools', 'examples'].flatMap((folder) => list(folder))]
    .flatMap((workspace) => list(`${workspace}/src`, { recursive: true }))
    .filter((file) => file.endsWith('.test.ts'));
}

function runsInOtherTier(file, tier) {
  if (file.endsWith('.cluster.test.ts')) return tier === 'clusters' ? undefined : 'needs --clusters';
  if (tier === 'clusters') return 'runs without --clusters';
  if (file.endsWith('.long.test.ts') && tier !== 'long') return 'needs --long';
  if (tier === 'quick' && !isQuick(file)) return 'runs without --quick';
  return undefined;
}

function lacksBroker(file, missing) {
  const broker = missing.find(({ name }) => file.startsWith(`packages/${name}/`));
  // A given URL or a container is enough for the conformance suite. Other tests reconfigure their broker.
  return broker?.elsewhere && file.includes('/conformance') ? undefined : broker?.reason;
}

/** The examples run whole programs, and the packaging tests need the npm registry. */
function isQuick(file) {
  return !/^(examples|tools\/packaging)\//.test(file) && !startsServer(file);
}

/** Reads the source of a test and of its helpers. If this misses one, `startBroker` refuses in the quick tier. */
function startsServer(file) {
  const source = readFileSync(join(ROOT, file), 'utf8');
  const helpers = [...source.matchAll(IMPORTED_HELPER)].map(([, local, shared]) =>
    local ? join(dirname(file), `${local}.ts`) : `tools/test-kit/${shared}.js`,
  );
  return (
    STARTS_SERVER.test(source) ||
    helpers.some((helper) => existsSync(join(ROOT, helper)) && startsServer(helper))
  );
}
