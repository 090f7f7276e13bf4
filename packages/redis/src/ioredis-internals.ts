import { WriteBuffer } from '@busway/core/internal';
import { Command } from 'ioredis';

export type Argument = string | number | Buffer | Encoded;

/** Arguments whose sizes the caller knows already, so that they need no measuring. */
export class Encoded {
  text = '';
  count = 0;

  add(argument: string, sizeBytes: number): void {
    this.text += `$${sizeBytes}\r\n${argument}\r\n`;
    this.count++;
  }
}

/**
 * A command whose arguments go straight to the wire. ioredis's own flattens, converts and measures
 * each one in separate passes, which a batch of hundreds of arguments feels.
 */
export class BulkCommand extends Command {
  readonly #arguments: readonly Argument[];

  constructor(name: string, args: readonly Argument[], replyEncoding: 'utf8' | null) {
    super(name, [], { replyEncoding });
    this.#arguments = args;
  }

  override toWritable(): string | Buffer {
    let count = 1;
    for (const argument of this.#arguments) count += argument instanceof Encoded ? argument.count : 1;
    const buffer = new WriteBuffer();
    buffer.add(`*${count}\r\n$${this.name.length}\r\n${this.name}\r\n`);
    for (const argument of this.#arguments) {
      if (argument instanceof Encoded) buffer.add(argument.text);
      else {
        const value = typeof argument === 'number' ? String(argument) : argument;
        buffer.add(`$${Buffer.byteLength(value)}\r\n`);
        buffer.add(value);
        buffer.add('\r\n');
      }
    }
    return buffer.joined();
  }
}
