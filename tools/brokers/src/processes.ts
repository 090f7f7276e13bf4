import { readdirSync, readFileSync } from 'node:fs';

const FREEZE_TIMEOUT_MS = 5_000;

/** Signals a process group, and those of its leader's children that have left it, as Postgres's do. */
export function signalFamily(leader: number, signal: NodeJS.Signals): void {
  // A leader that runs could start a child after they are listed, or shut down on seeing one die.
  send(-leader, 'SIGSTOP');
  waitUntilFrozen(family(leader).filter((pid) => stat(`/proc/${pid}`)?.group === leader));
  const members = family(leader);
  for (const pid of members) if (stat(`/proc/${pid}`)?.group !== leader) send(pid, signal);
  send(-leader, signal);
  if (signal === 'SIGSTOP') waitUntilFrozen(members);
  else send(-leader, 'SIGCONT');
}

function family(leader: number): number[] {
  return list('/proc')
    .map(Number)
    .filter((pid) => {
      const found = pid > 0 ? stat(`/proc/${pid}`) : undefined;
      return found?.group === leader || found?.parent === leader;
    });
}

function send(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch {
    // It has ended.
  }
}

/** After SIGSTOP each thread stops in its own time, and one still running could answer a client. */
function waitUntilFrozen(pids: readonly number[]): void {
  const deadline = Date.now() + FREEZE_TIMEOUT_MS;
  const threads = () =>
    pids.flatMap((pid) => list(`/proc/${pid}/task`).map((id) => stat(`/proc/${pid}/task/${id}`)));
  while (threads().some((thread) => thread && !thread.stopped) && Date.now() < deadline);
}

/** Empty for a process that has ended, and where there is no /proc. */
function list(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function stat(folder: string): { stopped: boolean; parent: number; group: number } | undefined {
  try {
    const line = readFileSync(`${folder}/stat`, 'utf8');
    const [state, parent, group] = line.slice(line.lastIndexOf(')') + 2).split(' ');
    return { stopped: state === 'T' || state === 'Z', parent: Number(parent), group: Number(group) };
  } catch {
    return undefined;
  }
}
