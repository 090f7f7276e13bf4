import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Broker, Recipe } from '../broker.js';
import { startLocal } from '../local.js';
import { ask, freePort, LOOPBACK } from '../ports.js';
import { redis } from '../recipes/redis.js';
import { CLUSTER_SIZE, type ClusterRecipe, forEachNode, hostsOf } from './cluster.js';

const SLOTS = 16_384;
/** How long a silent server has before the others replace it. */
const DOWN_AFTER_MS = 3_000;
const FORM_TIMEOUT_MS = 60_000;
const TWO_REPLICAS = /state=online.*state=online/s;
const SYNC_AT_ONCE = 'repl-diskless-sync-delay 0';
/** Else one would move to a primary that has none. */
const REPLICAS_STAY = 'cluster-migration-barrier 9';

/** The first three nodes start as primaries, and the other two as replicas of the one with the tag `busway`. */
export const redisCluster: ClusterRecipe = async (keep) => {
  async function start() {
    const busPort = await freePort();
    // A primary that has written nothing has pinged no replica, which would then not stand for election.
    const config = `cluster-enabled yes\ncluster-port ${busPort}\ncluster-node-timeout ${DOWN_AFTER_MS}
      repl-ping-replica-period 1\n${SYNC_AT_ONCE}\n${REPLICAS_STAY}`;
    return { node: await keep(startLocal('redis', configured(config), {})), busPort };
  }
  const all = await Promise.all(Array.from({ length: CLUSTER_SIZE + 2 }, start));
  const nodes = all.map(({ node }) => node);
  const primaries = nodes.slice(0, CLUSTER_SIZE);

  for (const [index, node] of nodes.entries()) {
    await command(node, `CLUSTER SET-CONFIG-EPOCH ${index + 1}`);
    const [first, next] = [index, index + 1].map((at) => Math.floor((at * SLOTS) / CLUSTER_SIZE));
    if (index < CLUSTER_SIZE) await command(node, `CLUSTER ADDSLOTSRANGE ${first} ${Number(next) - 1}`);
    for (const other of all.slice(0, index))
      await command(node, `CLUSTER MEET ${LOOPBACK} ${portOf(other.node)} ${other.busPort}`);
  }
  const slot = Number((await command(nodes[0] as Broker, 'CLUSTER KEYSLOT busway')).slice(1));
  const owner = primaries[Math.floor((slot * CLUSTER_SIZE) / SLOTS)] as Broker;
  const [, id] = (await command(owner, 'CLUSTER MYID')).split('\r\n');
  for (const replica of nodes.slice(CLUSTER_SIZE)) await answers(replica, `CLUSTER REPLICATE ${id}`, /^\+OK/);
  await answers(owner, 'INFO replication', TWO_REPLICAS);
  await Promise.all(nodes.map((node) => answers(node, 'CLUSTER INFO', /cluster_state:ok/)));
  return { url: `redis://${hostsOf(primaries)}?cluster=true`, nodes };
};

/** The first node starts as the primary. The URL lists three sentinels, which call it `busway`. */
export const redisSentinel: ClusterRecipe = async (keep) => {
  const primary = await keep(startLocal('redis', configured(SYNC_AT_ONCE), {}));
  const address = `${LOOPBACK} ${portOf(primary)}`;
  const startReplica = () =>
    keep(startLocal('redis', configured(`replicaof ${address}\n${SYNC_AT_ONCE}`), {}));
  const replicas = await Promise.all([startReplica(), startReplica()]);
  await answers(primary, 'INFO replication', TWO_REPLICAS);

  const config = `sentinel monitor busway ${address} 2
    sentinel down-after-milliseconds busway ${DOWN_AFTER_MS}
    sentinel failover-timeout busway ${2 * DOWN_AFTER_MS}`;
  const sentinels = await forEachNode(() => keep(startLocal('redis', configured(config, '--sentinel'), {})));
  const knowsAll = /num-slaves\s+\$1\s+2\s+\$\d+\s+num-other-sentinels\s+\$1\s+2/;
  await Promise.all(sentinels.map((sentinel) => answers(sentinel, 'SENTINEL MASTER busway', knowsAll)));
  return { url: `redis://${hostsOf(sentinels)}?sentinel=busway`, nodes: [primary, ...replicas] };
};

/** In a file, which the server rewrites as its role changes. */
function configured(config: string, ...flags: string[]): Recipe {
  return {
    ...redis,
    async prepare(place) {
      const launch = await redis.prepare(place, { durable: flags.length === 0 });
      const file = join(place.folder, 'node.conf');
      return { ...launch, args: [file, ...flags, ...launch.args], initialize: () => writeFile(file, config) };
    },
  };
}

function portOf({ url }: Broker): number {
  return Number(new URL(url).port);
}

async function command(node: Broker, text: string): Promise<string> {
  return String(await ask(portOf(node), `${text}\r\n`));
}

async function answers(node: Broker, text: string, expected: RegExp): Promise<void> {
  const deadline = Date.now() + FORM_TIMEOUT_MS;
  for (let reply = ''; !expected.test(reply); reply = await command(node, text).catch(String)) {
    if (Date.now() > deadline) throw new Error(`Redis still answers ${text} with:\n${reply}`);
    await sleep(25);
  }
}
