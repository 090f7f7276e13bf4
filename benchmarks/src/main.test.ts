import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { eventually, withBroker } from '@busway/test-kit';
import { expect, onTestFinished, test } from 'vitest';
import { openRedis } from './clients/redis.js';

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));
const PASSWORD = 'hunter2-hunter2';

async function bench(...args) {
  const folder = await mkdtemp(join(tmpdir(), 'busway-bench-'));
  const child = spawn(process.execPath, [
    MAIN,
    '--rounds',
    '1',
    '--seconds',
    '0.2',
    '--out',
    folder,
    ...args,
  ]);
  onTestFinished(() => {
    child.kill();
    return rm(folder, { recursive: true });
  });
  const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]).then(
    ([stdout, stderr, [status]]) => ({ stdout, stderr, status }),
  );
  return { child, folder, ended };
}

await withBroker('redis', { login: { username: 'app', password: PASSWORD } }, ({ url }) => {
  async function benchKeys() {
    const client = await openRedis(url);
    return client.keys('*bench*').finally(() => client.quit());
  }

  test("a run on the user's broker gives a table and files, and leaves neither keys nor the password", async () => {
    const { folder, ended } = await bench(url, 'memory', '--raw');
    const { stdout, stderr, status } = await ended;
    expect(status, stderr).toBe(0);
    expect(stdout).toMatch(/Redis Streams \(URL 1\) +Busway +[\d,]+ /);
    expect(await readdir(folder)).toEqual(['latency.svg', 'speed.json', 'throughput.svg']);
    const json = await readFile(join(folder, 'speed.json'), 'utf8');
    expect(JSON.parse(json).rows.map(({ kind }) => kind)).toEqual(['busway', 'raw', 'busway', 'raw']);
    expect(stdout + stderr + json).not.toContain(PASSWORD);
    expect(await benchKeys()).toEqual([]);
  });

  test('an interrupted run removes its namespace', async () => {
    const { child, ended } = await bench(url, '--seconds', '40', '--window', '1');
    await eventually(async () => expect(await benchKeys()).not.toEqual([]));
    child.kill('SIGINT');
    expect((await ended).status).toBe(130);
    expect(await benchKeys()).toEqual([]);
  });

  test('a contender that fails is named, fails the run, and costs the others nothing', async () => {
    const { ended } = await bench(url.replace(PASSWORD, 'wrong-password'), 'memory', '--raw');
    const { stdout, stderr, status } = await ended;
    expect(status).toBe(1);
    expect(stderr).toContain('Busway failed on Redis Streams (URL 1)');
    expect(stderr).not.toContain('wrong-password');
    expect(stdout).toContain('memory://');
  });
});

test('--against measures another clone in the same run, and gives the ratio', async () => {
  const { folder, ended } = await bench(
    'memory',
    '--against',
    fileURLToPath(new URL('../..', import.meta.url)),
  );
  expect((await ended).status).toBe(0);
  expect(JSON.parse(await readFile(join(folder, 'speed.json'), 'utf8')).rows).toMatchObject([
    { contender: 'Busway' },
    { contender: 'other clone', buswayRatio: { perSecond: { median: expect.any(Number) } } },
  ]);
});
