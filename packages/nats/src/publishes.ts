import type { Envelope } from '@busway/core/driver';
import { toBuffer, WriteBuffer } from '@busway/core/internal';
import { ErrorCode, type NatsConnection, NatsError } from 'nats';
import { toHeaderBlock } from './message.js';

/** The private part of the client's connection. The conformance suite fails if it changes. */
interface Protocol {
  readonly noMorePublishing: boolean;
  outMsgs: number;
  outBytes: number;
  sendCommand(command: Uint8Array): void;
}

/**
 * A batch of PUB and HPUB commands, which the client gets in one piece. Its own `publish` encodes and
 * copies four pieces for each message, at a third of all that a message costs.
 */
export class Publishes {
  readonly #connection: NatsConnection;
  readonly #buffer = new WriteBuffer();
  #count = 0;
  #bytes = 0;

  constructor(connection: NatsConnection) {
    this.#connection = connection;
  }

  /** Returns an error in place of adding a message for which the server would close the connection. */
  message(
    subject: string,
    message: Envelope & { size?: number },
    reply = '',
    uniqueId?: string,
  ): Error | undefined {
    const headers = toHeaderBlock(message, uniqueId);
    const size = headers.length + (message.size ?? Buffer.byteLength(message.body));
    const { info } = this.#connection;
    if (info && !info.headers) return new NatsError('headers', ErrorCode.ServerOptionNotAvailable);
    if (info && size > info.max_payload) return NatsError.errorForCode(ErrorCode.MaxPayloadExceeded);
    this.#add(
      `HPUB ${subject} ${reply && `${reply} `}${headers.length} ${size}\r\n${headers}`,
      message.body,
      size,
    );
    return undefined;
  }

  /** @param word ASCII. */
  word(subject: string, word: string, reply = ''): void {
    this.#add(`PUB ${subject} ${reply && `${reply} `}${word.length}\r\n`, word, word.length);
  }

  send(): void {
    const protocol: Protocol = Reflect.get(this.#connection, 'protocol');
    if (this.#connection.isClosed()) throw NatsError.errorForCode(ErrorCode.ConnectionClosed);
    if (protocol.noMorePublishing) throw NatsError.errorForCode(ErrorCode.ConnectionDraining);
    if (this.#count === 0) return;
    protocol.outMsgs += this.#count;
    protocol.outBytes += this.#bytes;
    protocol.sendCommand(toBuffer(this.#buffer.joined()));
  }

  #add(head: string, body: string | Uint8Array, size: number): void {
    this.#buffer.add(head);
    this.#buffer.add(body);
    this.#buffer.add('\r\n');
    this.#count++;
    this.#bytes += size;
  }
}
