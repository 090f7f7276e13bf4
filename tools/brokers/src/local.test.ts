import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterEach, expect, test, vi } from 'vitest';
import { ask } from './ports.js';
import { missingBrokers, startBroker } from './start.js';

afterEach(() => vi.unstubAllEnvs());

const answers = (url) =>
  ask(Number(new URL(url).port), 'PING\r\n').then(
    () => true,
    () => false,
  );

test('a given URL comes first, and cannot be killed', async () => {
  vi.stubEnv('BUSWAY_TEST_REDIS_URL', 'redis://given');
  const { url, control } = await startBroker('redis');
  expect([url, control]).toEqual(['redis://given', undefined]);
});

test.for(['SIGINT', 'SIGKILL'])(
  'a broker ends when the process that started it gets %s',
  async (signal, { skip }) => {
    const missing = (await missingBrokers()).find(({ name }) => name === 'redis');
    if (missing) skip(missing.reason);
    const program = `const { startBroker } = await import(${JSON.stringify(new URL('../dist/index.js', import.meta.url))});
    console.log((await startBroker('redis', { own: true })).url);`;
    const child = spawn(process.execPath, ['--input-type=module', '-e', program], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const url = String((await once(child.stdout, 'data'))[0]).trim();
    expect(await answers(url)).toBe(true);
    child.kill(signal);
    await vi.waitUntil(async () => !(await answers(url)), 10_000);
  },
);
