import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { afterEach, expect, test, vi } from 'vitest';
import { changedMemory } from './buses.test-helper.js';
import { connect } from './index.js';
import { deferred } from './support/promises.js';

afterEach(() => vi.unstubAllEnvs());

test('with no URL it reads BUSWAY_URL, and never falls back to memory', async () => {
  vi.stubEnv('BUSWAY_URL', undefined);
  await expect(connect()).rejects.toMatchObject({
    code: 'INVALID_CONFIG',
    message: expect.stringContaining('BUSWAY_URL'),
  });
  vi.stubEnv('BUSWAY_URL', 'null://\n');
  expect((await connect()).driver).toBe('null');
  expect((await connect({ namespace: 'a' })).driver).toBe('null');
  await expect(connect('')).rejects.toMatchObject({ code: 'INVALID_CONFIG' });
});

test.each([
  ['carrier-pigeon://roof', 'DRIVER_NOT_FOUND', 'options.drivers'],
  ['postgress://db', 'DRIVER_NOT_FOUND', 'Did you mean "postgres"?'],
  ['valky://db', 'DRIVER_NOT_FOUND', 'Did you mean "valkey"?'],
  ['mysql://db', 'DRIVER_NOT_FOUND', 'mysql://. Use one of'],
  ['ssl://broker', 'DRIVER_NOT_FOUND', 'mqtts:// or kafka+ssl://'],
  ['localhost:6379', 'INVALID_CONFIG', 'scheme'],
  ['memory://?provision=maybe', 'INVALID_CONFIG', 'true or false'],
  [{ url: 'memory://?namespace=a', namespace: 'b' }, 'INVALID_CONFIG', 'different values'],
  [{ url: 'memory://', retry: { atempts: 2 } }, 'INVALID_CONFIG', '"attempts"'],
  [{ url: 'memory://', publishTimeoutMs: '5' }, 'INVALID_CONFIG', 'publishTimeoutMs must be a number'],
  [{ uri: 'memory://' }, 'INVALID_CONFIG', '"uri"'],
  [null, 'INVALID_CONFIG', 'takes a URL'],
])('%j is %s', async (target, code, words) => {
  await expect(connect(target)).rejects.toMatchObject({ code, message: expect.stringContaining(words) });
});

test('a scheme whose package is missing gets the command that installs it', async ({ onTestFinished }) => {
  // Outside the workspace, where every driver is installed.
  const folder = mkdtempSync(join(tmpdir(), 'busway-core-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of ['dist', 'package.json'])
    cpSync(new URL(`../${name}`, import.meta.url), join(folder, name), { recursive: true });
  const program = `import { connect } from './dist/index.js';
    await connect('postgresql://127.0.0.1:1').catch((error) => console.log(error.code, error.message));`;
  const options = { cwd: folder, env: {}, encoding: 'utf8' };
  expect(execFileSync(process.execPath, ['--input-type=module', '-e', program], options)).toMatch(
    /^DRIVER_NOT_FOUND .*npm install @busway\/postgres/,
  );
});

test('a given driver comes first, and gets the URL tidied', async () => {
  const create = vi.fn(() => changedMemory(() => ({})));
  await using _bus = await connect(' Redis://host?namespace=a ', {
    drivers: [{ schemes: ['redis'], create }],
  });
  expect(create).toHaveBeenCalledWith('redis://host');
});

test("for a scheme that Busway's driver only borrows, another given driver comes first", async () => {
  const driverFor = (...schemes) => ({
    schemes,
    create: () => ({ ...changedMemory(() => ({})), name: schemes[0] }),
  });
  const drivers = [driverFor('kafka', 'kafka+ssl'), driverFor('kafka+ssl')];
  await using theirs = await connect('kafka+ssl://host', { drivers });
  await using ours = await connect('kafka+ssl://host', { drivers: drivers.slice(0, 1) });
  expect([theirs.driver, ours.driver]).toEqual(['kafka+ssl', 'kafka']);
});

test('buses share a memory broker by name, and one without a name is private', async () => {
  const buses = await Promise.all(
    ['memory://shared', 'memory://shared/', 'memory://', 'memory://'].map((url) => connect(url)),
  );
  const seen = buses.map(() => []);
  for (const [index, bus] of buses.entries()) await bus.subscribe('t', ({ data }) => seen[index].push(data));
  for (const [index, bus] of buses.entries()) await bus.publish('t', index);
  for (const bus of buses) await bus.idle();
  expect(seen).toEqual([[0, 1], [0, 1], [2], [3]]);
});

test("a client's error is the cause, without its secrets or what hangs on it", async () => {
  class ClientError extends Error {}
  const thrown = Object.assign(new ClientError('bad login p@ss', { cause: new Error('amqp://u:p%40ss@h') }), {
    code: 'E_LOGIN',
    command: { args: ['p@ss'] },
  });
  const attempt = vi.fn(() => Promise.reject(thrown));
  const transport = {
    ...changedMemory(() => ({})),
    connect: attempt,
    secrets: () => ['p@ss'],
    diagnose: () => ({ code: 'AUTH_FAILED', transient: false }),
  };
  const error = await connect(transport).catch((reason) => reason);
  expect(error).toMatchObject({
    code: 'AUTH_FAILED',
    retryable: false,
    cause: { code: 'E_LOGIN', message: 'bad login ***' },
  });
  expect(error.cause).toBeInstanceOf(ClientError);
  expect(inspect(error, { depth: null, showHidden: true })).not.toMatch(/p(@|%40)ss/);
  expect(attempt).toHaveBeenCalledOnce();
});

test('a connection that opens after connect has given up is closed', async () => {
  const close = vi.fn(async () => {});
  const late = deferred();
  const transport = { ...changedMemory(() => ({})), connect: () => late.promise };
  await expect(connect(transport, { connectTimeoutMs: 20 })).rejects.toMatchObject({
    code: 'CONNECTION_FAILED',
  });
  late.resolve({ close });
  await vi.waitFor(() => expect(close).toHaveBeenCalledOnce());
});
