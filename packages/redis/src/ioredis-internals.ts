import type { Duplex } from 'node:stream';
import { WriteBuffer } from '@busway/core/internal';
import { type Cluster, type ClusterNode, Command as IoredisCommand, type Redis } from 'ioredis';
import { type Argument, type Command, type SendCommand, SizedArguments } from './command.js';

// Every use of ioredis below its documented API is in this file. Each function checks the shape that it relies on,
// and returns `undefined` if that has changed.

/** The client's socket, once it has one. */
export function socketOf(redis: Redis): Duplex | undefined {
  const socket: Partial<Duplex> | undefined = redis.stream;
  const methods = [socket?.on, socket?.cork, socket?.uncork];
  return methods.every((method) => typeof method === 'function') ? (socket as Duplex) : undefined;
}

/**
 * The nodes that a cluster client was created with. The documented `nodes()` is empty until the client has
 * connected, and then has IP addresses in place of the host names that certificates are issued for.
 */
export function startupNodesOf(cluster: Cluster): ClusterNode[] | undefined {
  const nodes: unknown = Reflect.get(cluster, 'startupNodes');
  return Array.isArray(nodes) && nodes.length > 0 ? nodes : undefined;
}

/**
 * A way to send commands that encodes their arguments in one pass. ioredis flattens, converts and measures them in
 * separate passes, which is slow for a batch with hundreds of arguments.
 */
export function encodingSender(redis: Redis): SendCommand | undefined {
  try {
    const probe = new IoredisCommand('echo', ['a']);
    const fits =
      typeof redis.sendCommand === 'function' &&
      typeof probe.promise?.then === 'function' &&
      String(probe.toWritable(redis.stream)) === encode('echo', ['a']).toString();
    return fits ? sendEncoded : undefined;
  } catch {
    return undefined;
  }
}

const sendEncoded: SendCommand = (target, command) => {
  const encoded = new EncodedCommand(command);
  // A pipeline has this method too, although its type leaves it out.
  (target as Redis).sendCommand(encoded);
  return encoded.promise;
};

class EncodedCommand extends IoredisCommand {
  readonly #arguments: readonly Argument[];

  constructor({ name, args, binary }: Command) {
    super(name, [], { replyEncoding: binary ? null : 'utf8' });
    this.#arguments = args;
  }

  override toWritable(): string | Buffer {
    return encode(this.name, this.#arguments);
  }
}

/** The command as RESP: an array of bulk strings. */
function encode(name: string, args: readonly Argument[]): string | Buffer {
  let count = 1;
  for (const argument of args) count += argument instanceof SizedArguments ? argument.values.length : 1;
  const buffer = new WriteBuffer();
  buffer.add(`*${count}\r\n$${name.length}\r\n${name}\r\n`);
  for (const argument of args) {
    if (argument instanceof SizedArguments) {
      const { values, sizesBytes } = argument;
      let text = '';
      for (let index = 0; index < values.length; index++)
        text += `$${sizesBytes[index]}\r\n${values[index]}\r\n`;
      buffer.add(text);
    } else {
      const value = typeof argument === 'number' ? String(argument) : argument;
      buffer.add(`$${Buffer.byteLength(value)}\r\n`);
      buffer.add(value);
      buffer.add('\r\n');
    }
  }
  return buffer.joined();
}
