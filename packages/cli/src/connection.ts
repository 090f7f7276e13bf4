import { type Bus, connect } from '@busway/core';
import { usageError } from './exit.js';
import { type Config, readConfig } from './input/config.js';
import { verbatim } from './payload.js';
import type { Terminal } from './terminal.js';

const CLOSE_TIMEOUT_MS = 10_000;

export interface ConnectionFlags {
  url?: string;
  config?: string;
  namespace?: string;
}

/** Flags come before the file, and the file before `BUSWAY_URL`. */
export async function configFrom(flags: ConnectionFlags): Promise<Config & { url: string }> {
  const file = flags.config === undefined ? {} : await readConfig(flags.config);
  const url = flags.url ?? file.url ?? process.env.BUSWAY_URL;
  if (!url && flags.config !== undefined)
    throw usageError(
      `There is no URL. Set "url" at the top level of ${flags.config}, pass --url, or set BUSWAY_URL.`,
    );
  if (!url) throw usageError('There is no URL. Pass --url or --config, or set BUSWAY_URL.');
  return { ...file, url, namespace: flags.namespace ?? file.namespace };
}

/** Connects, and closes however `work` ends. Payloads on this bus are `verbatim`. */
export async function withBus<T>(
  terminal: Terminal,
  flags: ConnectionFlags,
  work: (bus: Bus) => Promise<T>,
): Promise<T> {
  const config = { ...(await configFrom(flags)), codec: verbatim, logger: terminal.logger };
  const bus = await terminal.unlessStopped(connect(config));
  try {
    return await work(bus);
  } finally {
    await bus.close({ timeoutMs: CLOSE_TIMEOUT_MS });
  }
}
