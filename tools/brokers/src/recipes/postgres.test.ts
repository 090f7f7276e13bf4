import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import pg from 'pg';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { missingBrokers, startBroker } from '../start.js';

const missing = (await missingBrokers()).find(({ name }) => name === 'postgres');
beforeEach(({ skip }) => skip(Boolean(missing), missing?.reason));

async function start(options) {
  const broker = await startBroker('postgres', { own: true, ...options });
  onTestFinished(broker.stop);
  return broker;
}

async function connect(url) {
  const client = new pg.Client(url).on('error', () => {});
  await client.connect();
  return async (text) => (await client.query({ text, rowMode: 'array' })).rows?.flat();
}

/** `T` is stopped. A zombie has ended, and so has a process with no entry. */
function stateOf(pid) {
  try {
    return /^State:\s+(\w)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1].replace('Z', 'ended');
  } catch {
    return 'ended';
  }
}

/** Gives a function that lists what is still there of the server as it is now. */
async function remainsOf(query) {
  const [data] = await query('SHOW data_directory');
  const lock = readFileSync(`${data}/postmaster.pid`, 'utf8').split('\n');
  const pids = [lock[0], ...(await query('SELECT pid FROM pg_stat_activity'))];
  const segment = new RegExp(`^\\s*\\S+\\s+${lock[6].trim().split(/\s+/)[1]}\\s`);
  return () => [
    ...pids.filter((pid) => stateOf(pid) !== 'ended'),
    ...readFileSync('/proc/sysvipc/shm', 'utf8')
      .split('\n')
      .filter((line) => segment.test(line)),
    ...[dirname(data)].filter(existsSync),
  ];
}

const linuxTest = test.skipIf(process.platform !== 'linux');

test('a kill is a crash that keeps what was committed, and a wipe keeps nothing', async () => {
  const { url, control } = await start({ durable: false });
  let query = await connect(url);
  expect(
    await query(`SELECT current_setting(name)
      FROM unnest('{fsync,synchronous_commit,server_encoding,max_connections}'::text[]) name`),
  ).toEqual(['on', 'on', 'UTF8', '400']);
  await query('CREATE TABLE kept AS SELECT 1; CREATE UNLOGGED TABLE emptied_by_a_crash AS SELECT 2');

  await control.kill();
  await expect(query('SELECT 1')).rejects.toThrow();
  await expect(connect(url)).rejects.toThrow('ECONNREFUSED');
  await control.restart();
  query = await connect(url);
  expect(await query('TABLE kept UNION TABLE emptied_by_a_crash')).toEqual([1]);

  await control.restart({ wipe: true });
  query = await connect(url);
  await expect(query('TABLE kept')).rejects.toThrow('does not exist');
});

linuxTest('a freeze reaches open connections, and a stop leaves nothing of a frozen server', async () => {
  const { url, control, stop } = await start();
  const query = await connect(url);
  const remains = await remainsOf(query);
  const pids = await query('SELECT pid FROM pg_stat_activity');

  control.freeze();
  expect(new Set(pids.map(stateOf))).toEqual(new Set(['T']));
  const answer = query('SELECT 1');
  control.thaw();
  expect(await answer).toEqual([1]);

  control.freeze();
  await stop();
  await expect.poll(remains).toEqual([]);
});

linuxTest('Ctrl-C leaves nothing of a frozen server', async () => {
  const program = `const { startBroker } = await import(${JSON.stringify(new URL('../../dist/index.js', import.meta.url))});
    const { url, control } = await startBroker('postgres', { own: true });
    process.on('message', () => (control.freeze(), process.send('frozen'))).send(url);`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', program], {
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  onTestFinished(() => void child.kill());
  const [url] = await once(child, 'message');
  const remains = await remainsOf(await connect(url));
  child.send('freeze');
  await once(child, 'message');
  child.kill('SIGINT');
  await vi.waitFor(() => expect(remains()).toEqual([]), 10_000);
});

test.for(['postgres', `o'b"r\\ien @:/é\n🚌`])(
  'it demands the login of %j, and takes settings',
  async (username) => {
    const login = { username, password: `p'a"s\\s @:/%$&é\n🚌` };
    const { url } = await start({ login, config: 'max_connections = 20' });
    const query = await connect(url);
    expect(
      await query(`SELECT current_user, pg_get_userbyid(datdba), current_setting('max_connections')
      FROM pg_database WHERE datname = current_database()`),
    ).toEqual([username, username, '20']);
    await expect(connect(url.replace('@', 'wrong@'))).rejects.toThrow('password authentication failed');
  },
);
