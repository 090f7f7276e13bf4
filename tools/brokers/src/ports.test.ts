import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { freePort, LOOPBACK, reservePort } from './ports.js';

async function inAnotherProcess(call) {
  const program = `const ports = await import(${JSON.stringify(new URL('../dist/ports.js', import.meta.url))});
    console.log(await ports.${call});`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', program]);
  return JSON.parse(stdout);
}

test('a port stays reserved before its broker listens, and after the broker has gone', async () => {
  const port = await freePort();
  expect(await reservePort(port)).toBe(false);
  expect(await inAnotherProcess(`reservePort(${port})`)).toBe(false);

  const broker = createServer().listen(port, LOOPBACK);
  await once(broker, 'listening');
  await once(broker.close(), 'close');
  expect(await inAnotherProcess(`reservePort(${port})`)).toBe(false);
});

test('a reservation does not keep its process alive', async () => {
  expect(await inAnotherProcess('freePort()')).toEqual(expect.any(Number));
});
