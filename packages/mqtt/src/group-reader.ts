import type { DeliverySink } from '@busway/core/driver';
import { Changes } from '@busway/core/internal';
import { Acknowledger } from './acknowledger.js';
import type { Client } from './client.js';

type Room = Pick<DeliverySink, 'room' | 'roomBytes' | 'ready' | 'fail'>;

/**
 * One of a member's connections. MQTT limits the messages under way by their number alone, and not every broker
 * keeps to that. So while core has no room, this stops reading from the socket.
 */
export class GroupReader {
  readonly client: Client;
  readonly acknowledger: Acknowledger;
  readonly #sink: Room;
  readonly #changes = new Changes();
  #waitsForRoom = false;

  constructor(client: Client, window: number, sink: Room) {
    this.client = client;
    this.acknowledger = new Acknowledger(client, window);
    this.#sink = sink;
    const { mqtt } = client;
    const readOn = mqtt.handleMessage;
    // The broker keeps what has QoS 1. The rest it could drop uncounted, if it were kept waiting.
    mqtt.handleMessage = (packet, done) => {
      const isFull = sink.roomBytes === 0 || (this.acknowledger.isOverrun && sink.room === 0);
      if (isFull && packet.qos === 1) void this.#waitForRoom().then(() => readOn(packet, done));
      else readOn(packet, done);
    };
  }

  /** A backlog comes before the broker's answer, and shows just as well that the subscription exists. */
  async subscribe(filters: readonly string[], options?: { retained: boolean }): Promise<void> {
    const subscribed = this.client.subscribe(filters, options);
    await Promise.race([subscribed, this.#changes.until(() => this.#waitsForRoom)]);
    subscribed.catch((error) => this.#sink.fail(error));
  }

  ping(): void {
    const { mqtt } = this.client;
    if (!mqtt.connected) return;
    mqtt.sendPing();
    // The answers wait behind the unread messages, and MQTT.js would take the connection for dead.
    if (this.#waitsForRoom) mqtt.reschedulePing(true);
  }

  async #waitForRoom(): Promise<void> {
    this.#waitsForRoom = true;
    this.#changes.notify();
    await this.#sink.ready();
    this.#waitsForRoom = false;
  }
}
