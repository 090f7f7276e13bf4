import type { ConnectionContext } from '@busway/core/driver';
import { sleep } from '@busway/core/internal';
import type { Socket } from './client/kafkajs.js';
import type { Address } from './client/requests.js';
import { diagnose } from './diagnose.js';
import type { Sockets } from './sockets.js';

/** How long one broker has to itself before the next is tried as well. */
const HEAD_START_MS = 500;

/** The first broker that accepts the login. One that is silent does not keep the others from being tried. */
export async function dial(
  sockets: Sockets,
  seeds: readonly (Address | undefined)[],
  { signal, lost }: ConnectionContext,
): Promise<Socket> {
  let winner: Socket | undefined;
  let refusal: unknown;
  async function attempt(seed: Address | undefined): Promise<Socket> {
    let socket: Socket | undefined;
    try {
      socket = await sockets.open(seed, (error) => winner && socket === winner && lost(error));
      // A broker tells its versions to anyone. Only another request shows that it expects a login.
      await socket.send('Metadata', { topics: ['_busway'], allowAutoTopicCreation: false });
    } catch (error) {
      if (!diagnose(error)?.transient) refusal ??= error;
      throw error;
    }
    winner ??= socket;
    if (socket !== winner) socket.close();
    return winner;
  }

  const attempts: Promise<Socket>[] = [];
  for (const seed of seeds) {
    if (winner || refusal || signal.aborted) break;
    const answered = new AbortController();
    const trying = attempt(seed);
    attempts.push(trying);
    void Promise.allSettled([trying]).then(() => answered.abort());
    await sleep(HEAD_START_MS, answered.signal);
  }
  return Promise.any(attempts).catch(({ errors }: AggregateError) => Promise.reject(refusal ?? errors[0]));
}
