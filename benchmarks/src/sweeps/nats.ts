import { ErrorCode, type JetStreamManager, type NatsError } from 'nats';
import { jetStreamSettings, openNats } from '../clients/nats.js';
import type { Sweep } from './sweep.js';

/** Every bus shares these, so only the namespace's consumers and subjects go. */
const SHARED_STREAMS = ['_busway_dead', '_busway_redrive', '_busway_leases'];
/** The API's codes for: in this account, on this server. */
const JETSTREAM_OFF = [10039, 10076];

export const sweep: Sweep = async (url, namespace) => {
  const client = await openNats(url);
  try {
    const { apiPrefix } = jetStreamSettings(url);
    const manager = await client.jetstreamManager({ apiPrefix, checkAPI: false });
    for (const stream of await streamNames(manager)) {
      if (stream.includes(namespace)) await manager.streams.delete(stream);
      else if (SHARED_STREAMS.includes(stream)) await sweepShared(manager, stream, namespace);
    }
  } finally {
    await client.close();
  }
};

/** None where JetStream is off. */
async function streamNames(manager: JetStreamManager): Promise<string[]> {
  try {
    return await all(manager.streams.names());
  } catch (error) {
    const { code, api_error } = error as NatsError;
    const isOff = api_error
      ? JETSTREAM_OFF.includes(api_error.err_code ?? 0)
      : code === ErrorCode.NoResponders;
    if (isOff) return [];
    throw error;
  }
}

async function sweepShared(manager: JetStreamManager, stream: string, namespace: string): Promise<void> {
  for (const { name } of await all(manager.consumers.list(stream))) {
    if (name.includes(namespace)) await manager.consumers.delete(stream, name);
  }
  const { state } = await manager.streams.info(stream, { subjects_filter: '>' });
  for (const subject of Object.keys(state.subjects ?? {})) {
    if (subject.includes(namespace)) await manager.streams.purge(stream, { filter: subject });
  }
}

/** Reads every page first, since a removal would shift the later ones. */
async function all<Item>(pages: AsyncIterable<Item>): Promise<Item[]> {
  const items: Item[] = [];
  for await (const item of pages) items.push(item);
  return items;
}
