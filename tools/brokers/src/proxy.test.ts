import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { freePort, LOOPBACK } from './ports.js';
import { loopbackProxy } from './proxy.js';

async function setUp() {
  const [port, targetPort] = [await freePort(), await freePort()];
  const echo = createServer((socket) => socket.on('error', () => {}).pipe(socket)).listen(
    targetPort,
    LOOPBACK,
  );
  const proxy = loopbackProxy(port, targetPort);
  await proxy.listen();
  onTestFinished(() => proxy.close().then(() => echo.close()));
  const dial = () =>
    connect(port, LOOPBACK)
      .setEncoding('utf8')
      .on('error', () => {});
  return { proxy, dial };
}

async function echoed(socket, text) {
  socket.write(text);
  return (await once(socket, 'data'))[0];
}

test('a cut ends the connections, and new ones work', async () => {
  const { proxy, dial } = await setUp();
  const socket = dial();
  expect(await echoed(socket, 'a')).toBe('a');
  proxy.cut();
  await once(socket, 'close');
  expect(await echoed(dial(), 'b')).toBe('b');
});

test('a stall holds what is sent until it heals, and slowness keeps the order', async () => {
  const { proxy, dial } = await setUp();
  const [held, slow] = [dial(), await setUp()];
  proxy.stall();
  let answer;
  const answered = echoed(held, 'held').then((text) => {
    answer = text;
  });
  slow.proxy.slow(20);
  const socket = slow.dial();
  const text = Array.from({ length: 30_000 }, (_, index) => index).join();
  socket.write(text);
  let back = '';
  for await (const chunk of socket) {
    back += chunk;
    if (back.length === text.length) break;
  }
  expect(back).toBe(text);
  expect(answer).toBeUndefined();
  proxy.heal();
  await answered;
  expect(answer).toBe('held');
});
