import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { withBroker } from '@busway/test-kit';
import { folderWith } from './folders.test-helper.js';
import { installs } from './install.test-helper.js';
import { run } from './run.js';
import { ROOT } from './workspace.js';

/** The repository is a new one, so that it holds what is not yet committed. */
async function fromGit(app, names) {
  const repository = folderWith();
  const env = { GIT_DIR: repository, GIT_WORK_TREE: ROOT, GIT_CONFIG_GLOBAL: '/dev/null' };
  const git = (...args) => run(ROOT, 'git', args, env);
  await run(repository, 'git', ['init', '--bare', '.']);
  await git('add', '--all');
  await git('-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '--quiet', '-m', 'Test');
  const commit = (await git('rev-parse', 'HEAD')).trim();

  const urlOf = (name) => `git+${pathToFileURL(repository)}#${commit}&path:/packages/${name}`;
  const onlyBuiltDependencies = names.map((name) => `@busway/${name}@${urlOf(name)}`);
  writeFileSync(join(app, 'pnpm-workspace.yaml'), JSON.stringify({ onlyBuiltDependencies }));
  await run(app, 'pnpm', ['add', '--prefer-offline', '--strict-peer-dependencies', ...names.map(urlOf)]);
}

await withBroker('redis', {}, ({ url }) => installs('from git', fromGit, 'redis', url));
