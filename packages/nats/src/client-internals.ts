import { BuswayError } from '@busway/core';
import type { Envelope } from '@busway/core/driver';
import { toBuffer, WriteBuffer } from '@busway/core/internal';
import type { ConnectionOptions, Msg, NatsConnection } from '@nats-io/transport-node';
import { CODE, NatsError } from './errors.js';
import { parseHeaders, toHeaderBlock } from './message.js';
import type { PublishBatch } from './publish-batch.js';

// All that the driver uses below the client library's documented API is in this file. `Client.open` checks
// each part on every connection, the application's too.

/** What the driver must know about how a connection was made. */
export type ConnectedOptions = Pick<ConnectionOptions, 'inboxPrefix' | 'noEcho'>;

interface RawMessage {
  /** `hdr` is the size of the header block in bytes, or -1 without one. */
  readonly _msg: { readonly hdr: number };
  /** The header block and then the payload. */
  readonly _rdata: Uint8Array;
}

/**
 * Returns the options that the connection was made with, which no public call tells.
 * @throws `UNSUPPORTED` if the client lacks a private part that has no public replacement.
 */
export function checkInternals(connection: NatsConnection): ConnectedOptions {
  const options: ConnectedOptions | undefined = Reflect.get(connection, 'options');
  if (options && exposesRawHeaders(connection)) return options;
  throw new BuswayError(
    "nats: Busway cannot read this client's options or its messages' headers. Pass the connection that " +
      "the client library's connect() returned, or pass servers in place of client.",
    { code: 'UNSUPPORTED' },
  );
}

/**
 * Returns a message's headers as name, value, name, value. The public `message.headers` cannot replace this:
 * it throws on a name outside ASCII, which other clients may send, and all that message's headers would be lost.
 */
export function headersOf(message: Msg): string[] {
  const { _msg, _rdata } = message as unknown as RawMessage;
  return _msg.hdr > 0 ? parseHeaders(toBuffer(_rdata).toString('utf8', 0, _msg.hdr)) : [];
}

/** The size in bytes of a message's headers and payload. */
export function sizeOf(message: Msg): number {
  return (message as unknown as RawMessage)._rdata.length;
}

/**
 * Has the client build one message, and reads it back. A real message would need a subject that this login may
 * use, so the trial runs on a stand-in for the connection's state, and sends nothing.
 */
function exposesRawHeaders(connection: NatsConnection): boolean {
  const block = 'NATS/1.0\r\na: b\r\n\r\n';
  let fits = false;
  const callback = (_error: unknown, message: Msg) => {
    fits = headersOf(message).join() === 'a,b' && message.string() === 'c';
  };
  try {
    const subscriptions = { sidCounter: 1, get: () => ({ callback }) };
    const standIn = Object.create(Reflect.get(connection, 'protocol'), {
      subscriptions: { value: subscriptions },
    });
    standIn.processMsg({ sid: 1, hdr: block.length }, Buffer.from(`${block}c`));
    return fits;
  } catch {
    return false;
  }
}

interface Protocol {
  readonly noMorePublishing: boolean;
  outMsgs: number;
  outBytes: number;
  sendCommand(command: Uint8Array): void;
}

/**
 * Writes the PUB and HPUB commands itself, and gives them to the client in one piece. It exists only for speed:
 * the client's `publish` encodes and copies four pieces for each message.
 */
export class RawBatch implements PublishBatch {
  readonly #connection: NatsConnection;
  readonly #buffer = new WriteBuffer();
  #count = 0;
  #bytes = 0;

  static fits(connection: NatsConnection): boolean {
    const protocol: Partial<Protocol> | undefined = Reflect.get(connection, 'protocol');
    return (
      typeof protocol?.sendCommand === 'function' &&
      typeof protocol.noMorePublishing === 'boolean' &&
      typeof protocol.outMsgs === 'number' &&
      typeof protocol.outBytes === 'number'
    );
  }

  constructor(connection: NatsConnection) {
    this.#connection = connection;
  }

  addMessage(
    subject: string,
    message: Envelope & { size?: number },
    reply = '',
    uniqueId?: string,
  ): Error | undefined {
    const headers = toHeaderBlock(message, uniqueId);
    const size = headers.length + (message.size ?? Buffer.byteLength(message.body));
    const { info } = this.#connection;
    if (info && !info.headers) return new NatsError('headers', CODE.serverLacksOption);
    if (info && size > info.max_payload)
      return new NatsError("the message exceeds the server's max_payload", CODE.maxPayloadExceeded);
    this.#add(
      `HPUB ${subject} ${reply && `${reply} `}${headers.length} ${size}\r\n${headers}`,
      message.body,
      size,
    );
    return undefined;
  }

  addAck(subject: string, kind: string, reply = ''): void {
    this.#add(`PUB ${subject} ${reply && `${reply} `}${kind.length}\r\n`, kind, kind.length);
  }

  send(): void {
    const protocol: Protocol = Reflect.get(this.#connection, 'protocol');
    if (this.#connection.isClosed()) throw new NatsError('the connection is closed', CODE.closed);
    if (protocol.noMorePublishing) throw new NatsError('the connection is draining', CODE.draining);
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
