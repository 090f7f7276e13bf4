import { execFile } from 'node:child_process';
import { accessSync, constants, existsSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';

export const run = promisify(execFile);
/** Debian puts servers here, outside an ordinary user's PATH. */
const SERVER_FOLDERS = ['/usr/sbin', '/usr/local/sbin'];
const POSTGRES_VERSIONS = '/usr/lib/postgresql';

/** The broker cannot be had on this machine. The message says what to do. */
export class BrokerUnavailable extends Error {
  override readonly name = 'BrokerUnavailable';
}

export function mayInstall(): boolean {
  return Boolean(process.env.CI) || process.getuid?.() === 0;
}

/** The newest first. */
function postgresFolders(): string[] {
  const versions = existsSync(POSTGRES_VERSIONS) ? readdirSync(POSTGRES_VERSIONS) : [];
  return versions
    .sort((a, b) => Number(b) - Number(a))
    .map((version) => join(POSTGRES_VERSIONS, version, 'bin'));
}

export function findProgram(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter), ...SERVER_FOLDERS, ...postgresFolders()];
  return (name.startsWith('/') ? [name] : folders.map((folder) => join(folder, name))).find((path) => {
    try {
      accessSync(path, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/** The program's path, after installing its Debian package if it is missing and that is allowed. */
export async function requireProgram(name: string, debianPackage: string): Promise<string> {
  const found = findProgram(name);
  if (found) return found;
  const command = `apt-get update && apt-get install -y --no-install-recommends ${debianPackage}`;
  const missing = `${name} is not installed. On Debian or Ubuntu, run: sudo sh -c '${command}'`;
  if (!mayInstall() || !findProgram('apt-get')) throw new BrokerUnavailable(missing);

  console.error(`Installing ${debianPackage}…`);
  // The lock makes test files that start together take turns.
  const locked = [
    'flock',
    join(tmpdir(), 'busway-apt.lock'),
    'sh',
    '-c',
    `export DEBIAN_FRONTEND=noninteractive; ${command}`,
  ];
  const [program = '', ...args] =
    process.getuid?.() === 0 ? locked : ['sudo', '--non-interactive', ...locked];
  const [outcome] = await Promise.allSettled([run(program, args, { maxBuffer: 64 * 1024 * 1024 })]);
  const installed = findProgram(name);
  if (installed) return installed;
  throw new BrokerUnavailable(missing, { cause: outcome.status === 'rejected' ? outcome.reason : undefined });
}
