import { openRedis } from '../clients/redis.js';
import type { Sweep } from './sweep.js';

/** Every bus shares this stream, so only the namespace's entries go. */
const HINTS = '_busway.events';

export const sweep: Sweep = async (url, namespace) => {
  const client = await openRedis(url);
  try {
    for await (const keys of client.scanBufferStream({ match: `*${namespace}*`, count: 5_000 })) {
      if (keys.length > 0) await client.unlink(keys);
    }
    const hints = await client.xrange(HINTS, '-', '+');
    const own = hints.filter(([, fields]) => fields.some((field) => field.includes(namespace)));
    if (own.length > 0) await client.xdel(HINTS, ...own.map(([id]) => id));
  } finally {
    client.disconnect();
  }
};
