import { fork } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import type { Answer } from './serve.js';
import { sweep } from './sweep.js';

export interface Watch {
  readonly signal: AbortSignal;
  progress(text: string, fractionDone?: number): void;
  warn(text: string): void;
}

export interface BrokerNamespace {
  readonly url: string;
  readonly namespace: string;
}

/** Gives `work` a new namespace on the broker, and removes it afterwards, also when interrupted. */
export async function inNamespace<Result>(
  url: string,
  { signal, warn }: Watch,
  work: (place: BrokerNamespace) => Promise<Result>,
): Promise<Result> {
  signal.throwIfAborted();
  const namespace = `bench${randomBytes(6).toString('hex')}`;
  const result = await work({ url, namespace }).finally(() =>
    sweep(url, namespace).catch((error) => warn(error.message)),
  );
  signal.throwIfAborted();
  return result;
}

/**
 * Runs a module that calls `serve`, so that no measurement inherits another's heap or compiled code.
 * It resolves only when the process has gone, so that nothing is created behind a sweep.
 */
export function inFreshProcess<Result>(
  module: URL,
  assignment: object,
  limits: { readonly signal: AbortSignal; readonly timeout?: number },
): Promise<Answer<Result>> {
  return new Promise((resolve) => {
    let answer: Answer<Result> = { failure: 'Its process ended, or ran out of time, without an answer.' };
    const child = fork(module, { ...limits, execArgv: ['--expose-gc'], killSignal: 'SIGKILL' });
    child.once('message', (given: Answer<Result>) => {
      answer = given;
    });
    child.on('error', (error) => {
      answer = { failure: error.message };
    });
    child.once('close', () => resolve(answer));
    // Not in its arguments, where other users of the machine could read a URL.
    child.send(assignment);
  });
}
