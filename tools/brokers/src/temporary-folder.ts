import { spawn } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * Waits for its standard input to close, which happens however this process ends (Ctrl-C and SIGKILL
 * included). Then it kills the process named on the last line that it read, with its group and its
 * children, and removes the folder.
 */
const JANITOR = `
while read -r line; do leader=$line; done
if [ -n "$leader" ]; then
  kill -STOP "-$leader"
  kill -9 $(grep -ls "^PPid:[[:space:]]*$leader$" /proc/[0-9]*/status | cut -d/ -f3) "-$leader"
fi
sleep 0.2
rm -rf "$0"`;

export interface TemporaryFolder {
  readonly path: string;
  /** Names the process that works in it, which must not outlive ours either. */
  occupy(pid: number | undefined): void;
  remove(): Promise<void>;
}

/** A folder that is gone when this process is, however it ends. */
export async function temporaryFolder(name: string): Promise<TemporaryFolder> {
  const path = await mkdtemp(join(tmpdir(), `busway-${name}-`));
  const { stdin } = spawn('sh', ['-c', JANITOR, path], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  return {
    path,
    occupy: (pid) => void (stdin.writable && stdin.write(`${pid ?? ''}\n`)),
    async remove() {
      stdin.end();
      await rm(path, { recursive: true, force: true });
    },
  };
}
