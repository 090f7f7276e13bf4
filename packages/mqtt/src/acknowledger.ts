import type { IPublishPacket } from 'mqtt';
import type { Client } from './client.js';
import { holdAcks, writeAcks } from './mqttjs-internals.js';

export type PacketId = Pick<IPublishPacket, 'qos' | 'messageId'>;

/** Makes acknowledging the caller's job, and tells it the id of each packet that needs an acknowledgement. */
function takeOver(client: Client, onPacket: (id: number) => void): void {
  holdAcks(client.mqtt);
  client.onMessage(({ qos, messageId }) => qos === 1 && onPacket(messageId as number));
}

/**
 * For speed: acknowledges the messages of one turn of the event loop together, where MQTT.js would make a
 * system call for each. Returns a function that sends the pending acknowledgements at once.
 */
export function acknowledgeOnReceipt(client: Client): () => void {
  // MQTT.js then acknowledges each message itself.
  if (!client.abilities.holdsAcks) return () => {};
  const ids: number[] = [];
  const flush = () => writeAcks(client.mqtt, ids.splice(0));
  takeOver(client, (id) => ids.push(id) === 1 && setImmediate(flush));
  return flush;
}

/** Acknowledges messages when they are finished. MQTT.js would do it on receipt, or hold one at a time. */
export class Acknowledger {
  readonly #client: Client;
  readonly #window: number;
  /** Whether each unacknowledged packet is finished, in the order received. */
  readonly #finished = new Map<number, boolean>();

  constructor(client: Client, window: number) {
    this.#client = client;
    this.#window = window;
    takeOver(client, (id) => {
      this.#finished.set(id, false);
      if (this.#finished.size >= window) this.#flush();
    });
  }

  /** Whether the broker has sent more than the window allows. Mosquitto 2.0.11 does, once acknowledgements flow. */
  get isOverrun(): boolean {
    return this.#finished.size > this.#window;
  }

  finish(packets: readonly PacketId[]): void {
    for (const { qos, messageId } of packets) if (qos === 1) this.#finished.set(messageId as number, true);
    this.#flush();
  }

  /** Acknowledges every finished message, in any order. Call it before a close, or the next member gets them again. */
  flushAll(): void {
    const ids: number[] = [];
    for (const [id, finished] of this.#finished) if (finished) ids.push(id);
    this.#write(ids);
  }

  /** Acknowledges in the order of receipt, as MQTT requires, unless one slow message would stall the whole window. */
  #flush(): void {
    const ids: number[] = [];
    for (const [id, finished] of this.#finished) {
      if (!finished) break;
      ids.push(id);
    }
    this.#write(ids);
    if (this.#finished.size >= this.#window) this.flushAll();
  }

  #write(ids: readonly number[]): void {
    for (const id of ids) this.#finished.delete(id);
    writeAcks(this.#client.mqtt, ids);
  }
}
