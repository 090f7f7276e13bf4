import type { Broker } from '../broker.js';
import { refuseInQuickTier } from '../quick-tier.js';
import { amqpCluster } from './amqp.js';
import type { Cluster, ClusterRecipe } from './cluster.js';
import { kafkaCluster } from './kafka.js';
import { natsCluster } from './nats.js';
import { redisCluster, redisSentinel } from './redis.js';

const RECIPES = {
  nats: natsCluster,
  kafka: kafkaCluster,
  amqp: amqpCluster,
  'redis-cluster': redisCluster,
  'redis-sentinel': redisSentinel,
} satisfies Record<string, ClusterRecipe>;

export type ClusterName = keyof typeof RECIPES;

/** Runs a cluster as processes of our own on loopback, and resolves when it has formed. */
export async function startCluster(name: ClusterName): Promise<Cluster> {
  refuseInQuickTier(name);
  const processes: Promise<Broker>[] = [];
  function keep(starting: Promise<Broker>): Promise<Broker> {
    processes.push(starting);
    return starting;
  }
  async function stop(): Promise<void> {
    await Promise.allSettled(processes.map(async (starting) => (await starting).stop()));
  }
  try {
    return { ...(await RECIPES[name](keep)), stop, [Symbol.asyncDispose]: stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
