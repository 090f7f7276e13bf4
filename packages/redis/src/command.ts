import type { ChainableCommander, Redis } from 'ioredis';

/** A run of text arguments whose sizes the caller already knows, so that they need no measuring. */
export class SizedArguments {
  readonly values: string[] = [];
  readonly sizesBytes: number[] = [];

  add(value: string, sizeBytes: number): void {
    this.values.push(value);
    this.sizesBytes.push(sizeBytes);
  }
}

export type Argument = string | number | Buffer | SizedArguments;

export interface Command {
  readonly name: string;
  readonly args: readonly Argument[];
  /** Whether the strings in the reply are to be `Buffer`s. */
  readonly binary: boolean;
}

/** Sends a command on a client, or adds it to a pipeline. Resolves to its reply. */
export type SendCommand = (target: Redis | ChainableCommander, command: Command) => Promise<unknown>;

/** Lets ioredis encode the command. */
export const sendPlain: SendCommand = (target, { name, args, binary }) => {
  const flat: Exclude<Argument, SizedArguments>[] = [];
  for (const argument of args) {
    if (argument instanceof SizedArguments) flat.push(...argument.values);
    else flat.push(argument);
  }
  // A pipeline's own promise waits for all of its replies, so each command takes a callback.
  return new Promise((resolve, reject) => {
    const settle = (error?: Error | null, reply?: unknown) => (error ? reject(error) : resolve(reply));
    if (binary) target.callBuffer(name, flat, settle);
    else target.call(name, flat, settle);
  });
};
