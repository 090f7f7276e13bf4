import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import type { Broker, Launch, Recipe, StartOptions } from './broker.js';
import { behindGateway } from './gateway.js';
import { freePort, LOOPBACK } from './ports.js';
import { signalFamily } from './processes.js';
import { temporaryFolder } from './temporary-folder.js';

const START_TIMEOUT_MS = 120_000;
const KILL_WAIT_MS = 10_000;
const OUTPUT_KEPT = 4_000;

/** Runs a broker as a process of our own, on a free loopback port and in a temporary folder. */
export async function startLocal(name: string, recipe: Recipe, options: StartOptions): Promise<Broker> {
  const { path: folder, occupy, remove } = await temporaryFolder(name);
  const port = await freePort();
  const publicPort = recipe.emulator || options.proxy ? await freePort() : undefined;
  let launch: Launch;
  let child: ChildProcess | undefined;

  const running = () => child?.pid !== undefined && child.exitCode === null && child.signalCode === null;
  const signal = (kind: NodeJS.Signals) => void (running() && signalFamily(child?.pid as number, kind));

  async function start(): Promise<void> {
    // A process group of its own, so that signals also reach what a start script runs.
    const env = { ...process.env, ...launch.env };
    child = spawn(launch.command, launch.args, {
      ...launch.user,
      cwd: folder,
      env,
      detached: true,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    let output = '';
    const keep = (chunk: unknown) => {
      output = (output + chunk).slice(-OUTPUT_KEPT);
    };
    child.on('error', keep);
    child.stdout?.on('data', keep);
    child.stderr?.on('data', keep);
    occupy(child.pid);

    const deadline = Date.now() + START_TIMEOUT_MS;
    while (!(await launch.ready().catch(() => false))) {
      if (!running() || Date.now() > deadline)
        throw new Error(`${name} did not start on port ${port}:\n${output}`);
      await sleep(25);
    }
  }

  async function kill(): Promise<void> {
    if (running()) {
      signal(launch.killSignal ?? 'SIGKILL');
      await once(child as ChildProcess, 'close');
    }
    occupy(undefined);
  }

  async function crash(): Promise<void> {
    const deadline = Date.now() + KILL_WAIT_MS;
    while (running() && Date.now() < deadline && (await launch.survivesKill?.()) === false) await sleep(25);
    await kill();
  }

  async function restart({ wipe = false } = {}): Promise<void> {
    await crash();
    if (wipe) {
      await rm(folder, { recursive: true, force: true });
      await mkdir(folder);
      await launch.initialize?.();
    }
    await start();
  }

  async function memoryAlarm(raised: boolean): Promise<void> {
    if (!launch.alarmCommand) throw new Error(`${name} has no memory alarm.`);
    const [command, ...args] = launch.alarmCommand(raised);
    await promisify(execFile)(command, args, { env: { ...process.env, ...launch.env } });
  }

  async function changeGuestPassword(password: string): Promise<void> {
    if (!options.guest || !launch.changeLogin) throw new Error(`${name} was started with no guest.`);
    await launch.changeLogin({ ...options.guest, password }, () => signal('SIGHUP'));
  }

  async function stop(): Promise<void> {
    await kill();
    await remove();
  }

  try {
    launch = await recipe.prepare({ folder, port, publicPort }, options);
    await launch.initialize?.();
    await start();
  } catch (error) {
    await stop();
    throw error;
  }
  const { login } = options;
  const credentials = login
    ? `${encodeURIComponent(login.username)}:${encodeURIComponent(login.password)}@`
    : undefined;
  const urlAt = (port: number) =>
    recipe
      .url(LOOPBACK, port)
      .replace(
        /^(.*?):\/\/(\w+@)?/,
        (_, scheme, user = '') => `${launch.scheme ?? scheme}://${credentials ?? user}`,
      );
  const broker: Broker = {
    url: urlAt(port),
    ...(launch.tlsPort && { tlsUrl: urlAt(launch.tlsPort) }),
    control: {
      kill: crash,
      restart,
      freeze: () => signal('SIGSTOP'),
      thaw: () => signal('SIGCONT'),
      memoryAlarm,
      changeGuestPassword,
    },
    stop,
    [Symbol.asyncDispose]: stop,
  };
  return publicPort ? behindGateway(broker, { port, publicPort }, recipe.emulator === true) : broker;
}
