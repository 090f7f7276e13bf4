import { execFile } from 'node:child_process';
import { rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { run } from './run.js';
import { ROOT } from './workspace.js';

const PREFIX = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'busway', 'node-24');

function works(program: string): Promise<boolean> {
  return new Promise((resolve) => execFile(program, ['--version'], (error) => resolve(!error)));
}

/** The path of Node 24: `BUSWAY_TEST_NODE_24`, or conda-forge's build where micromamba can fetch it. */
export async function findNode24(): Promise<string | undefined> {
  if (process.env.BUSWAY_TEST_NODE_24) return process.env.BUSWAY_TEST_NODE_24;
  const node = join(PREFIX, 'bin', 'node');
  if (await works(node)) return node;
  if (!(await works('micromamba'))) return undefined;

  console.error('Fetching Node 24…');
  // An install that was cut short leaves a folder that micromamba refuses.
  await rm(PREFIX, { recursive: true, force: true });
  const source = ['--override-channels', '--channel', 'conda-forge'];
  await run(ROOT, 'micromamba', ['create', '--yes', '--quiet', '--prefix', PREFIX, ...source, 'nodejs=24']);
  return node;
}
