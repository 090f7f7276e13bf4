import { Changes, newId, within } from '@busway/core/internal';
import type { IPublishPacket } from 'mqtt';
import { Acknowledger } from './acknowledger.js';
import type { Client } from './client.js';
import type { DriverContext } from './driver-context.js';
import { replyTopic } from './names.js';

const MAX_PAGE = 32;
const MAX_PAGE_BYTES = 32 * 1024 * 1024;
const MARKER_REPEAT_MS = 1_000;

/**
 * One pass over the retained messages of a folder. A broker does not say when it has sent the last,
 * so the pass publishes a marker to itself, which queues up behind them.
 */
export class RetainedScan {
  readonly #client: Client;
  readonly #acknowledger: Acknowledger;
  readonly #marker = replyTopic(newId());
  readonly #changes = new Changes();
  #received: IPublishPacket[] = [];
  #ended = false;
  /** Set while the socket is not being read. Calling it goes on reading. */
  #readOn: (() => void) | undefined;
  #error: Error | undefined;

  static async open(context: DriverContext, folder: string): Promise<RetainedScan> {
    const window = Math.min(MAX_PAGE, Math.ceil(MAX_PAGE_BYTES / context.maxMessageBytes));
    const scan = new RetainedScan(context.open({ window }), window);
    try {
      await scan.#client.connected(context.signal, (error) => {
        scan.#error = error;
        scan.#changes.notify();
      });
      await scan.#client.subscribe([`${folder}/+`, scan.#marker], { retained: true });
      scan.#sendMarker();
    } catch (error) {
      await scan.close();
      throw error;
    }
    return scan;
  }

  /** A whole pass, which closes itself. */
  static async *pages(context: DriverContext, folder: string): AsyncGenerator<IPublishPacket[]> {
    const scan = await RetainedScan.open(context, folder);
    try {
      for (let page = await scan.next(); page.length > 0; page = await scan.next()) yield page;
    } finally {
      await scan.close();
    }
  }

  private constructor(client: Client, window: number) {
    this.#client = client;
    this.#acknowledger = new Acknowledger(client, window);
    client.onMessage((packet) => {
      this.#ended ||= packet.topic === this.#marker;
      // What is published or removed during the pass arrives too, but without the flag.
      if (packet.retain) this.#received.push(packet);
      else this.#acknowledger.finish([packet]);
      this.#changes.notify();
    });
    const { handleMessage } = client.mqtt;
    client.mqtt.handleMessage = (packet, done) => {
      if (this.#acknowledger.isOverrun && this.#received.length > 0)
        this.#readOn = () => handleMessage(packet, done);
      else handleMessage(packet, done);
    };
  }

  /** None at the end. */
  async next(): Promise<IPublishPacket[]> {
    while (this.#received.length === 0 && !this.#ended) {
      if (this.#error) throw this.#error;
      // A broker whose queue for this client was full has dropped the marker.
      await within(MARKER_REPEAT_MS, this.#changes.next(), () => this.#sendMarker());
    }
    const page = this.#received;
    this.#received = [];
    this.#acknowledger.finish(page);
    this.#resume();
    return page;
  }

  close(): Promise<void> {
    this.#client.mqtt.handleMessage = (_packet, done) => done();
    this.#resume();
    return this.#client.close();
  }

  #resume(): void {
    const readOn = this.#readOn;
    if (!readOn) return;
    this.#readOn = undefined;
    // The answer to a ping may wait behind the unread messages.
    this.#client.mqtt.reschedulePing(true);
    readOn();
  }

  #sendMarker(): void {
    this.#client.publish({ topic: this.#marker, payload: '' }).catch((error) => {
      this.#error ??= error;
    });
  }
}
