import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import type { Lab } from './lab.js';

// By way of the package's root, so that it is the built file also when the suite runs from its source.
const PROGRAM = fileURLToPath(new URL('../dist/program.js', import.meta.url));

export type Role =
  | 'ask'
  | 'block'
  | 'open-and-close'
  | 'hold'
  | 'hold-ordered'
  | 'close'
  | 'close-while-busy'
  | 'publish-and-exit'
  | 'fail-to-connect';

export interface ProgramSettings {
  /** How many messages or requests the program sends. */
  readonly count?: number;
  readonly leaseMs?: number;
  /** For how long each handler blocks the thread. */
  readonly blockMs?: number;
}

export interface Program {
  readonly child: ChildProcess;
  readonly lines: string[];
  readonly exited: Promise<number | null>;
  printed(line: string): Promise<void>;
}

/** Runs `program.ts` in another process, on the lab's broker and in its namespace. */
export function startProgram(lab: Lab, role: Role, settings: ProgramSettings = {}): Program {
  const { url, driverModule = '' } = lab.target;
  const args = ['--expose-gc', PROGRAM, role, lab.namespace, String(driverModule), JSON.stringify(settings)];
  const child = spawn(process.execPath, args, {
    env: { ...process.env, BUSWAY_URL: url },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  lab.afterwards(() => child.kill('SIGKILL'));
  const lines: string[] = [];
  const keep = (chunk: Buffer) => lines.push(...chunk.toString().trim().split('\n'));
  child.stdout.on('data', keep);
  child.stderr.on('data', keep);
  return {
    child,
    lines,
    exited: once(child, 'close').then(([code]) => code),
    printed: (line) =>
      lab.until(
        () => lines.includes(line),
        () => `"${line}" from the other process, which said: ${lines.join(' | ')}`,
        60_000,
      ),
  };
}
