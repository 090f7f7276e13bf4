import type { Writable } from 'node:stream';

/** Gathers a socket's writes of one tick into one system call. */
export class Cork {
  #socket: Writable | undefined;

  /** Call it before each write. It corks the socket until the end of the tick. */
  hold(socket: Writable): void {
    if (this.#socket) return;
    this.#socket = socket;
    socket.cork();
    process.nextTick(this.flush);
  }

  /** Uncorks the socket now, without waiting for the end of the tick. */
  readonly flush = (): void => {
    const socket = this.#socket;
    this.#socket = undefined;
    socket?.uncork();
  };
}
