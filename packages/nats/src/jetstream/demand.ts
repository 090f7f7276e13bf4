import type { DeliverySink } from '@busway/core/driver';

const MAX_PULL = 256;

type Room = Pick<DeliverySink, 'room' | 'ready'>;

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

  add(reader: Reader): void {
    this.#readers.add(reader);
  }

  /** Resolves to how many messages to pull, and to 0 once the subscription is to stop. */
  async next(reader: Reader): Promise<number> {
    while (await this.#sink.ready()) {
      const { room } = this.#sink;
      if (room === 0) continue;
      // Quiet topics must not slow one that has a backlog.
      let rivals = 0;
      for (const other of this.#readers) if (other.backlog || !reader.backlog) rivals++;
      return Math.min(MAX_PULL, Math.ceil(room / rivals));
    }
    return 0;
  }
}
