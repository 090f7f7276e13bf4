import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer, type Server } from 'node:net';

export const LOOPBACK = '127.0.0.1';

// Ports and their locks are all below 32,768, where the kernel's range for outgoing connections starts.
// So no client is given a broker's port while that broker is down.
const FIRST_PORT = 12_000;
const PORT_COUNT = 10_000;

/**
 * Reserves a free loopback port until this process ends. A broker binds its ports seconds after they are chosen,
 * and releases them between a kill and a restart, so "nobody listens there now" is not enough. The reservation is
 * a listener on a second port, `PORT_COUNT` higher: only one process can hold it, and it ends with that process.
 */
export async function freePort(): Promise<number> {
  for (let tries = 0; tries < 100; tries++) {
    const port = FIRST_PORT + randomInt(PORT_COUNT);
    if (await reservePort(port)) return port;
  }
  throw new Error('Found no free port on loopback.');
}

/** Resolves to `false` if the port is reserved already, or if some other program listens on it. */
export async function reservePort(port: number): Promise<boolean> {
  const lock = await tryToListen(port + PORT_COUNT);
  if (!lock) return false;
  const probe = await tryToListen(port);
  await once((probe ?? lock).close(), 'close');
  lock.unref();
  return probe !== undefined;
}

async function tryToListen(port: number): Promise<Server | undefined> {
  const server = createServer((socket) => socket.destroy()).listen(port, LOOPBACK);
  const [outcome] = await Promise.allSettled([once(server, 'listening')]);
  return outcome.status === 'fulfilled' ? server : undefined;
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
