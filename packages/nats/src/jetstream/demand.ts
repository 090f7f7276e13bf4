import type { DeliverySink } from '@busway/core/driver';

const MAX_PULL = 256;

type Room = Pick<DeliverySink, 'room' | 'roomBytes' | 'ready'>;

interface Reader {
  readonly backlog: boolean;
}

/** Shares a subscription's room among its consumers, each of which keeps a pull waiting on the server. */
export class Demand {
  readonly #sink: Room;
  readonly #readers = new Set<Reader>();

  constructor(sink: Room) {
    this.#sink = sink;
  }

  get hasRoom(): boolean {
    return this.#sink.room > 0;
  }

  add(reader: Reader): void {
    this.#readers.add(reader);
  }

  /** Resolves to how many messages to pull, and to 0 once the subscription is to stop. */
  async next(reader: Reader): Promise<number> {
    while (await this.#sink.ready()) {
      const { room } = this.#sink;
      if (room === 0) continue;
      return Math.min(MAX_PULL, Math.ceil(room / this.#rivalsOf(reader)));
    }
    return 0;
  }

  /** The reader's share of the bytes that the subscription has room for. */
  bytesFor(reader: Reader): number {
    return (this.#sink.roomBytes ?? Number.POSITIVE_INFINITY) / this.#rivalsOf(reader);
  }

  /** Quiet topics must not slow one that has a backlog. */
  #rivalsOf(reader: Reader): number {
    let rivals = 0;
    for (const other of this.#readers) if (other.backlog || !reader.backlog) rivals++;
    return rivals;
  }
}
