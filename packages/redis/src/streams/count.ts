import type { Client } from '../client.js';
import type { StreamInfo } from './catalog.js';
import { BEGINNING, compareIds } from './ids.js';
import { COUNT } from './scripts.js';

// Redis has no command that counts a range, so these read it, in steps that hold no other client up.

type Step = [count: number, resumeAt: string | null, streamLength: number];

/** How many entries lie after `cursor`, up to `last`. */
export async function countBetween(client: Client, stream: string, cursor: string, last: string) {
  let total = 0;
  for (let at: string | null = cursor; at !== null && compareIds(at, last) < 0; ) {
    const [count, resumeAt]: Step = await client.run(COUNT, [stream], [at, last]);
    total += count;
    at = resumeAt;
  }
  return total;
}

/** How many entries lay after `cursor` when the stream was described. Later ones do not count. */
export async function countLeft(client: Client, stream: string, cursor: string, info: StreamInfo) {
  const beforeAll = info.first === undefined || compareIds(cursor, info.first) < 0;
  return beforeAll ? info.length : countBetween(client, stream, cursor, info.top);
}

/** How many lie after `cursor` by now. Trimming leaves little before a long backlog, so that side is tried too. */
export async function countAfter(client: Client, stream: string, cursor: string, top: string) {
  if (compareIds(cursor, top) >= 0) return 0;
  const [ahead, resumeAt] = await client.run<Step>(COUNT, [stream], [cursor, top]);
  if (resumeAt === null) return ahead;
  const [behind, more, length] = await client.run<Step>(COUNT, [stream], [BEGINNING, cursor]);
  return more === null ? length - behind : ahead + (await countBetween(client, stream, resumeAt, top));
}
