import { once } from 'node:events';
import { connect, createServer } from 'node:net';

export const LOOPBACK = '127.0.0.1';

// Below the range from which the kernel gives out ports, so that no client takes one while its broker is down.
const FIRST_PORT = 12_000;
const PORT_COUNT = 13_000;

export async function freePort(): Promise<number> {
  for (let tries = 0; tries < 100; tries++) {
    const port = FIRST_PORT + Math.floor(Math.random() * PORT_COUNT);
    const server = createServer().listen(port, LOOPBACK);
    const [outcome] = await Promise.allSettled([once(server, 'listening')]);
    if (outcome.status === 'rejected') continue;
    await new Promise((resolve) => server.close(resolve));
    return port;
  }
  throw new Error('Found no free port on loopback.');
}

/** Connects, sends `request`, and resolves to the first bytes of the answer. */
export async function ask(port: number, request: string | Uint8Array): Promise<Buffer> {
  const socket = connect(port, LOOPBACK).setTimeout(2_000, () => socket.destroy());
  try {
    socket.write(request);
    for await (const chunk of socket) return chunk;
    throw new Error(`Port ${port} closed the connection without an answer.`);
  } finally {
    socket.destroy();
  }
}
