import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './run.js';
import { ROOT } from './workspace.js';

/** The first release. Programs and drivers written against it must keep working. */
const RELEASED_COMMIT = '81692c6';

export const NO_HISTORY = `this clone lacks the released commit ${RELEASED_COMMIT}`;

/** False in a shallow clone or an unpacked archive. */
export function hasReleasedCommit(): Promise<boolean> {
  return run(ROOT, 'git', ['cat-file', '-e', `${RELEASED_COMMIT}^{commit}`]).then(
    () => true,
    () => false,
  );
}

/**
 * Writes these paths of the released commit to a fresh folder, and returns that folder. It lies inside the
 * checkout, so that the compiler finds Node's types.
 * @param name Keeps apart the folders of tests that run side by side.
 */
export async function extractReleased(name: string, paths: readonly string[]): Promise<string> {
  const folder = join(ROOT, 'tools/packaging/.cache/released', name);
  const archive = join(folder, 'files.tar');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  await run(ROOT, 'git', ['archive', '--output', archive, RELEASED_COMMIT, ...paths]);
  await run(folder, 'tar', ['-xf', archive]);
  return folder;
}

/**
 * Compiles a driver's released source against today's core, as a third party's driver would be. Resolves to the
 * built entry point, and rejects with the compiler's errors.
 */
export async function buildReleasedDriver(driver: string, name = driver): Promise<string> {
  const path = join('packages', driver);
  const folder = join(await extractReleased(name, [path, 'tsconfig.base.json']), path);
  symlinkSync(join(ROOT, path, 'node_modules'), join(folder, 'node_modules'));
  await run(folder, join(ROOT, 'node_modules/.bin/tsc'), []);
  return join(folder, 'dist/index.js');
}
