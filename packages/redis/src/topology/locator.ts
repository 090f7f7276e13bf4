import { type ConnectionContext, formatHost, type Host, transientError } from '@busway/core/driver';
import { Routine } from '@busway/core/internal';
import type { RedisOptions as ClientOptions } from 'ioredis';
import { Client } from '../client.js';
import type { Directory } from './directory.js';
import { SeedConnection } from './seed-connection.js';
import { Seeds } from './seeds.js';

const WATCH_INTERVAL_MS = 1_000;

/** The first connection to the primary, and the options for more. */
export interface Primary {
  readonly client: Client;
  readonly options: ClientOptions;
}

export type ConnectToPrimary = (context: ConnectionContext) => Promise<Primary>;

/**
 * Finds the primary, and keeps asking: one that was replaced may hang, or go on confirming writes that it is
 * about to throw away. A new answer counts as a lost connection, so that core's reconnect does the rest.
 */
export function locator(directory: Directory, base: ClientOptions): ConnectToPrimary {
  const seeds = new Seeds(directory.seeds);

  return async ({ signal, lost, warn }) => {
    let connection: SeedConnection | undefined;
    let failing = false;

    async function ask(seed: Host): Promise<Host> {
      signal.throwIfAborted();
      if (connection?.seed !== seed || connection.closed) {
        connection?.close();
        connection = new SeedConnection(directory, seed, signal, () => watch.soon());
      }
      const { primary, peers } = await connection.ask();
      seeds.learn(peers.map((peer) => translate(peer, base)));
      return translate(primary, base);
    }

    async function check(): Promise<void> {
      const current = formatHost(await seeds.first(ask));
      failing = false;
      if (current !== formatHost(primary)) lost(new Error(`the primary is now ${current}`));
    }

    const watch = new Routine(check, (error) => {
      if (!failing) warn(error);
      failing = true;
    });
    signal.addEventListener('abort', () => void watch.stop());

    const primary = await seeds.first(ask);
    watch.start(WATCH_INTERVAL_MS);
    const options = { ...base, ...primary };
    try {
      const client = await new Client(options).connect(signal, lost);
      if (/^role:slave/m.test(await client.info()))
        throw transientError(`redis: ${formatHost(primary)} is no longer the primary.`, 'CONNECTION_FAILED');
      return { client, options };
    } catch (error) {
      // The seed may be cut off from the others, and out of date.
      if (connection) seeds.demote(connection.seed);
      throw error;
    }
  };
}

function translate(announced: Host, { natMap }: ClientOptions): Host {
  const key = `${announced.host}:${announced.port}`;
  return (typeof natMap === 'function' ? natMap(key) : natMap?.[key]) ?? announced;
}
