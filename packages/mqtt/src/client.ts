import type { Host } from '@busway/core/driver';
import { newId, within } from '@busway/core/internal';
import {
  connect,
  ErrorWithReasonCode,
  type IClientOptions,
  type IConnackPacket,
  type IPublishPacket,
  type MqttClient,
} from 'mqtt';
import { type Abilities, destroySocket, disconnect, sendWithoutDelay } from './mqttjs-internals.js';
import type { ClientOptions } from './options.js';
import type { Publish } from './packets.js';
import { Sender } from './sender.js';

export const MAX_WINDOW = 65_535;
export const NEVER_EXPIRES = 0xffff_ffff;
const DISCONNECT_WAIT_MS = 400;

/** These override the application's options: core does the reconnecting, and connections cannot share stores or ids. */
const REQUIRED_OPTIONS = {
  protocolId: 'MQTT',
  protocolVersion: 5,
  reconnectPeriod: 0,
  resubscribe: false,
  queueQoSZero: false,
  manualConnect: false,
  query: undefined,
  incomingStore: undefined,
  outgoingStore: undefined,
  messageIdProvider: undefined,
  customHandleAcks: undefined,
} satisfies IClientOptions;

export interface SessionOptions {
  /** The id of a session that outlives its connections. Default: a new session that ends with this connection. */
  readonly id?: string;
  /** Discards what the broker holds under that id. */
  readonly discard?: boolean;
  /** How many messages the broker may send before it needs an acknowledgement. */
  readonly window?: number;
}

/** One MQTT connection. */
export class Client {
  readonly mqtt: MqttClient;
  readonly abilities: Abilities;
  readonly #ended: Promise<Error>;
  #connack: IConnackPacket | undefined;
  #sender: Sender | undefined;
  #closing = false;

  constructor(
    { tls, ...options }: ClientOptions,
    { host, port }: Host,
    abilities: Abilities,
    { id, discard = false, window = MAX_WINDOW }: SessionOptions = {},
  ) {
    this.abilities = abilities;
    const persistent = id !== undefined && !discard;
    const secure: object = { ...tls };
    this.mqtt = connect({
      ...options,
      ...secure,
      wsOptions: { ...options.wsOptions, ...secure },
      ...REQUIRED_OPTIONS,
      hostname: host.includes(':') && options.protocol?.startsWith('ws') ? `[${host}]` : host,
      host,
      port,
      clientId: id ?? `${options.clientId ?? 'busway'}-${newId()}`,
      clean: !persistent,
      properties: {
        ...options.properties,
        receiveMaximum: window,
        sessionExpiryInterval: persistent ? NEVER_EXPIRES : 0,
      },
    });
    sendWithoutDelay(this.mqtt);
    this.#ended = new Promise((resolve) => {
      this.mqtt.on('error', resolve);
      this.mqtt.on('disconnect', ({ reasonCode = 0 }) => {
        resolve(
          new ErrorWithReasonCode(`the broker disconnected with reason code ${reasonCode}`, reasonCode),
        );
      });
      this.mqtt.on('close', () => resolve(new Error('the broker closed the connection')));
    });
  }

  /** The broker's answer to CONNECT, which states its limits and whether the session existed. */
  get connack(): IConnackPacket {
    return this.#connack as IConnackPacket;
  }

  get sender(): Sender {
    return this.#sender as Sender;
  }

  /** Resolves once connected. Aborting `signal` closes the client at any time. Any other end goes to `onLost`. */
  async connected(signal: AbortSignal, onLost: (error: Error) => void): Promise<this> {
    const close = () => void this.close();
    if (signal.aborted) close();
    signal.addEventListener('abort', close);
    void this.#ended.then((error) => {
      signal.removeEventListener('abort', close);
      if (this.#connack && !this.#closing) onLost(error);
      this.#sender?.fail(error);
      destroySocket(this.mqtt);
    });
    this.#connack = await new Promise<IConnackPacket>((resolve, reject) => {
      this.mqtt.once('connect', resolve);
      void this.#ended.then(reject);
    });
    this.#sender = new Sender(this.mqtt, this.abilities, this.#connack.properties?.receiveMaximum);
    return this;
  }

  onMessage(listener: (packet: IPublishPacket) => void): void {
    this.mqtt.on('message', (_topic, _payload, packet) => listener(packet));
  }

  /** Subscribes at QoS 1. Retained messages were published before the subscription, so they come only if asked for. */
  async subscribe(
    filters: readonly string[],
    { retained = false, id }: { retained?: boolean; id?: number } = {},
  ): Promise<void> {
    const properties = id === undefined ? undefined : { subscriptionIdentifier: id };
    await this.mqtt.subscribeAsync([...filters], { qos: 1, rh: retained ? 0 : 2, properties });
  }

  /** Resolves to the reason code of the broker's acknowledgement. */
  publish(message: Publish): Promise<number> {
    return new Promise((resolve, reject) => {
      this.sender.send(message, (outcome) =>
        typeof outcome !== 'number' ? reject(outcome) : resolve(outcome),
      );
    });
  }

  /** Waits briefly for the broker to close its end, which shows that it has read everything written before. */
  async close({ discard = false } = {}): Promise<void> {
    if (!this.#closing) {
      this.#closing = true;
      disconnect(this.mqtt, discard);
    }
    await within<unknown>(DISCONNECT_WAIT_MS, this.#ended, () => destroySocket(this.mqtt));
  }
}
