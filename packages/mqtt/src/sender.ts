import { ErrorWithReasonCode, type MqttClient, ReasonCodes } from 'mqtt';
import { type Abilities, directWriter } from './mqttjs-internals.js';
import type { Publish } from './packets.js';
import { mqttJsWriter, type PublishWriter } from './publish.js';

/** Well below the 65,535 packet ids, so that MQTT.js never comes round to one that is in use here. */
const MAX_UNANSWERED = 32_768;
const FIRST_FAILURE_CODE = 0x80;

/** Receives the reason code of the broker's confirmation, or the error if the message was not confirmed. */
type Answer = (outcome: number | Error) => void;

/** Publishes at QoS 1, in call order and within the broker's Receive Maximum, which MQTT.js ignores. */
export class Sender {
  readonly #writer: PublishWriter;
  readonly #limit: number;
  readonly #unanswered = new Map<number, Answer>();
  readonly #waiting: [Publish, Answer][] = [];
  #failure: Error | undefined;

  constructor(mqtt: MqttClient, { publishesDirectly }: Abilities, receiveMaximum = MAX_UNANSWERED) {
    this.#writer = publishesDirectly
      ? directWriter(mqtt)
      : mqttJsWriter(mqtt, (packetId, error) => this.#settle(packetId, error));
    this.#limit = Math.min(receiveMaximum, MAX_UNANSWERED);
    mqtt.on('packetreceive', (packet) => {
      if (packet.cmd === 'puback')
        this.#settle(packet.messageId as number, outcomeOf(packet.reasonCode ?? 0));
    });
  }

  /** The message leaves with the next `flush`, or at the end of the tick. */
  send(message: Publish, answer: Answer): void {
    if (this.#failure) answer(this.#failure);
    else if (this.#unanswered.size >= this.#limit) this.#waiting.push([message, answer]);
    else this.#write(message, answer);
  }

  flush(): void {
    this.#writer.flush();
  }

  /** Fails every message, pending or later, because the connection has ended. */
  fail(error: Error): void {
    this.#failure = error;
    for (const answer of this.#unanswered.values()) answer(error);
    for (const [, answer] of this.#waiting.splice(0)) answer(error);
    this.#unanswered.clear();
  }

  #write(message: Publish, answer: Answer): void {
    try {
      this.#unanswered.set(this.#writer.write(message), answer);
    } catch (error) {
      answer(error as Error);
    }
  }

  #settle(packetId: number, outcome: number | Error): void {
    const answer = this.#unanswered.get(packetId);
    this.#unanswered.delete(packetId);
    while (this.#waiting.length > 0 && this.#unanswered.size < this.#limit)
      this.#write(...(this.#waiting.shift() as [Publish, Answer]));
    answer?.(outcome);
  }
}

function outcomeOf(code: number): number | Error {
  if (code < FIRST_FAILURE_CODE) return code;
  return new ErrorWithReasonCode(
    `the broker answered "${ReasonCodes[code as keyof typeof ReasonCodes]}"`,
    code,
  );
}
