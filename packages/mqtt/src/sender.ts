import { ByteWriter } from '@busway/core/internal';
import { ErrorWithReasonCode, type MqttClient, ReasonCodes } from 'mqtt';
import { type Publish, writePublish } from './packets.js';

/** Well below the 65,535 packet ids, so that MQTT.js never comes round to one that is in use here. */
const MAX_UNANSWERED = 32_768;
/** Small enough to come from Node's pool of buffers. */
const EXPECTED_BYTES = 2_048;
const FIRST_FAILURE_CODE = 0x80;

/** Gets the reason code of the acknowledgement, or why there is none. */
type Answer = (outcome: number | Error) => void;

/** Publishes at QoS 1, in call order and within the broker's Receive Maximum, which MQTT.js ignores. */
export class Sender {
  readonly #mqtt: MqttClient;
  readonly #limit: number;
  readonly #unanswered = new Map<number, Answer>();
  readonly #waiting: [Publish, Answer][] = [];
  #packets: ByteWriter | undefined;
  #failure: Error | undefined;

  constructor(mqtt: MqttClient, receiveMaximum = MAX_UNANSWERED) {
    this.#mqtt = mqtt;
    this.#limit = Math.min(receiveMaximum, MAX_UNANSWERED);
    mqtt.on('packetreceive', (packet) => {
      if (packet.cmd === 'puback') this.#answered(packet.messageId as number, packet.reasonCode ?? 0);
    });
  }

  /** It leaves with the next `flush`, or at the end of the tick. */
  send(message: Publish, answer: Answer): void {
    if (this.#failure) answer(this.#failure);
    else if (this.#unanswered.size >= this.#limit) this.#waiting.push([message, answer]);
    else this.#encode(message, answer);
  }

  readonly flush = (): void => {
    const { stream } = this.#mqtt;
    if (this.#packets?.length && stream.writable) stream.write(this.#packets.written);
    this.#packets = undefined;
  };

  /** The connection has ended. */
  fail(error: Error): void {
    this.#failure = error;
    for (const answer of this.#unanswered.values()) answer(error);
    for (const [, answer] of this.#waiting.splice(0)) answer(error);
    this.#unanswered.clear();
  }

  #encode(message: Publish, answer: Answer): void {
    const packetId = this.#mqtt.messageIdProvider.allocate() as number;
    if (!this.#packets) process.nextTick(this.flush);
    this.#packets ??= new ByteWriter(EXPECTED_BYTES);
    try {
      writePublish(this.#packets, message, packetId);
      this.#unanswered.set(packetId, answer);
    } catch (error) {
      answer(error as Error);
    }
  }

  #answered(packetId: number, code: number): void {
    const answer = this.#unanswered.get(packetId);
    this.#unanswered.delete(packetId);
    while (this.#waiting.length > 0 && this.#unanswered.size < this.#limit)
      this.#encode(...(this.#waiting.shift() as [Publish, Answer]));
    const reason = ReasonCodes[code as keyof typeof ReasonCodes];
    answer?.(
      code < FIRST_FAILURE_CODE ? code : new ErrorWithReasonCode(`the broker answered "${reason}"`, code),
    );
  }
}
