import type { Writable } from 'node:stream';
import { Cork } from '@busway/core/internal';
import type { Redis } from 'ioredis';
import type { Command, SendCommand } from './command.js';

/** Gathers the commands of one tick into one write, in the order in which they were sent. */
export interface TickWriter {
  send(command: Command): Promise<unknown>;
  /** Writes now what would wait for the end of the tick. */
  flush(): void;
}

/** Gathers them in the socket's buffer. */
export function corkingWriter(redis: Redis, socket: Writable, sendCommand: SendCommand): TickWriter {
  const cork = new Cork();
  return {
    send(command) {
      cork.hold(socket);
      return sendCommand(redis, command);
    },
    flush: cork.flush,
  };
}

/**
 * Gathers them in a pipeline, which needs no access to the socket. ioredis's own `enableAutoPipelining` would hold
 * each pipeline back until the one before it is answered.
 */
export function pipeliningWriter(redis: Redis, sendCommand: SendCommand): TickWriter {
  const waiting: { command: Command; resolve(reply: Promise<unknown>): void }[] = [];

  function flush(): void {
    const pipeline = waiting.length > 1 ? redis.pipeline() : undefined;
    for (const { command, resolve } of waiting.splice(0)) resolve(sendCommand(pipeline ?? redis, command));
    // Each command's own promise reports its failure.
    pipeline?.exec().catch(() => {});
  }

  return {
    send(command) {
      if (waiting.length === 0) process.nextTick(flush);
      return new Promise((resolve) => waiting.push({ command, resolve }));
    },
    flush,
  };
}
