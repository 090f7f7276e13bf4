import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import type { Network } from './broker.js';
import { LOOPBACK } from './ports.js';

export interface LoopbackProxy extends Network {
  listen(): Promise<void>;
  /** Cuts all connections and refuses new ones, until `listen`. */
  close(): Promise<void>;
}

export function loopbackProxy(port: number, targetPort: number): LoopbackProxy {
  const sockets = new Set<Socket>();
  let stalled = false;
  let delayMs = 0;

  /** It reads no more until a chunk is passed on, which keeps the order and bounds the memory. */
  function forward(from: Socket, to: Socket): void {
    const resume = () => stalled || to.writableNeedDrain || waiting || from.resume();
    let waiting = false;
    function pass(chunk: Buffer): void {
      waiting = false;
      to.write(chunk);
      resume();
    }
    from.on('data', (chunk: Buffer) => {
      from.pause();
      waiting = delayMs > 0;
      if (waiting) setTimeout(pass, delayMs, chunk);
      else pass(chunk);
    });
    to.on('drain', resume);
    from.on('healed', resume).on('error', () => to.destroy());
    from.on('close', () => sockets.delete(from) && (waiting ? to.destroy() : to.end()));
    if (stalled) from.pause();
    sockets.add(from);
  }

  const server = createServer({ noDelay: true }, (outside) => {
    const inside = connect({ host: LOOPBACK, port: targetPort, noDelay: true });
    forward(outside, inside);
    forward(inside, outside);
  });

  function cut(): void {
    for (const socket of sockets) socket.destroy();
  }

  return {
    cut,
    stall() {
      stalled = true;
      for (const socket of sockets) socket.pause();
    },
    slow(ms) {
      delayMs = ms;
    },
    heal() {
      stalled = false;
      delayMs = 0;
      for (const socket of sockets) socket.emit('healed');
    },
    listen: async () => void (await once(server.listen(port, LOOPBACK), 'listening')),
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      cut();
      await closed;
    },
  };
}
