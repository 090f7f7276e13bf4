import { copyFile, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from './run.js';
import { publicPackages, ROOT } from './workspace.js';

/** Packs what is built. The names, such as `core.tgz`, hold no version, so that instructions need none. */
export async function pack(folder: string): Promise<void> {
  const packages = publicPackages();
  const filters = packages.map(({ manifest }) => `--filter=${manifest.name}`);
  // pnpm expands %s and %v anywhere in its path, so it is not given the user's.
  const scratch = await mkdtemp(join(tmpdir(), 'busway-pack-'));
  try {
    // Each `prepack` would build core again, under the tests that are using it.
    const options = ['--config.ignore-scripts=true', `--out=${join(scratch, '%s.tgz')}`];
    await run(ROOT, 'pnpm', [...filters, 'pack', ...options]);
    for (const { name } of packages)
      await copyFile(join(scratch, `busway-${name}.tgz`), join(folder, `${name}.tgz`));
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
