import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { build } from 'esbuild';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { beforeAll, describe, expect, test } from 'vitest';
import { folderWith } from './folders.test-helper.js';
import { pack } from './pack.js';
import { run } from './run.js';
import { publicPackages, ROOT } from './workspace.js';

const BUILT = /^(dist\/.*\.(js|d\.ts)|bin\/[\w-]+\.js)$/;

const tarballs = folderWith();
beforeAll(() => pack(tarballs));

async function publintProblems(tarball) {
  const { messages, pkg } = await publint({
    pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer },
  });
  return messages.map((message) => formatMessage(message, pkg, { color: false }));
}

/** As the profile `esm-only`: the other resolutions are those of a Node that cannot `require` ES modules. */
async function typeProblems(tarball) {
  const analysis = await checkPackage(createPackageFromTarballData(readFileSync(tarball)));
  if (!analysis.types) return [{ kind: 'NoTypes' }];
  return analysis.problems.filter(
    ({ resolutionKind, resolutionOption }) =>
      !['node10', 'node16-cjs'].includes(resolutionKind ?? resolutionOption),
  );
}

async function importedPackages(folder) {
  const { metafile } = await build({
    absWorkingDir: folder,
    entryPoints: ['dist/**/*.js'],
    bundle: true,
    external: ['*'],
    platform: 'node',
    format: 'esm',
    outdir: 'unwritten',
    write: false,
    metafile: true,
  });
  return Object.values(metafile.inputs)
    .flatMap(({ imports }) => imports.map(({ path }) => path))
    .filter((path) => !/^[.<]/.test(path) && !isBuiltin(path))
    .map((path) => path.split('/', path.startsWith('@') ? 2 : 1).join('/'));
}

describe.each(publicPackages())('$name', ({ name, folder, manifest }) => {
  const tarball = join(tarballs, `${name}.tgz`);

  test('holds a README, the licence and built files alone', async () => {
    const listing = await run(ROOT, 'tar', ['-tzf', tarball]);
    const files = listing.match(/(?<=^package\/).*/gm);
    const others = files.filter((file) => !BUILT.test(file) || /\.test[.-]/.test(file));
    expect(others.sort()).toEqual(['LICENSE', 'README.md', 'package.json']);
    // pnpm would pack the root's, but an install from git takes only this folder.
    expect(readFileSync(join(folder, 'LICENSE'), 'utf8')).toBe(readFileSync(join(ROOT, 'LICENSE'), 'utf8'));
  });

  test('installs from git, and without asking a registry for Busway', () => {
    expect(manifest.scripts.prepack).toBe(`pnpm --filter-prod ${manifest.name}... build`);
    expect(Object.keys(manifest.dependencies ?? {}).join()).not.toContain('@busway/');
    // From git, nothing fills the version in.
    expect(Object.values(manifest.peerDependencies ?? {})).not.toContain('workspace:^');
  });

  test('imports only what it declares', async () => {
    const declared = { ...manifest.dependencies, ...manifest.peerDependencies };
    expect((await importedPackages(folder)).filter((name) => !(name in declared))).toEqual([]);
  });

  test('passes publint and Are The Types Wrong', async () => {
    expect(await publintProblems(tarball)).toEqual([]);
    expect(await typeProblems(tarball)).toEqual([]);
  });
});

test('a broken package passes neither', async () => {
  const folder = folderWith({
    'package/package.json': { name: 'broken', version: '1.0.0', type: 'module', exports: './gone.js' },
    'package/index.d.ts': 'export {};',
  });
  await run(folder, 'tar', ['-czf', 'broken.tgz', 'package']);
  expect((await publintProblems(join(folder, 'broken.tgz'))).join()).toContain('gone.js');
  expect(await typeProblems(join(folder, 'broken.tgz'))).toContainEqual(
    expect.objectContaining({ kind: 'NoResolution' }),
  );
});
