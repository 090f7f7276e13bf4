import type { Admin, Broker, Cluster, Kafka } from 'kafkajs';
import { kafkaClient } from '../clients/kafka.js';
import type { Sweep } from './sweep.js';

/** kafkajs's types leave this request out. */
type Coordinator = Broker & { leaveGroup(member: { groupId: string; memberId: string }): Promise<unknown> };

export const sweep: Sweep = async (url, namespace) => {
  const client = kafkaClient(url);
  const admin = client.admin();
  const isOwn = (name: string) => name.includes(namespace);
  try {
    await admin.connect();
    // The topics go first: they hold the data, and a group may refuse to go.
    const topics = (await admin.listTopics()).filter(isOwn);
    if (topics.length > 0) await admin.deleteTopics({ topics });
    const groups = (await admin.listGroups()).groups.map(({ groupId }) => groupId).filter(isOwn);
    if (groups.length > 0) {
      await evictMembers(client, admin, groups);
      await admin.deleteGroups(groups);
    }
  } finally {
    await admin.disconnect();
  }
};

/** Kafka keeps a group that has members, and a killed process stays one until its session runs out. */
async function evictMembers(client: Kafka, admin: Admin, groupIds: string[]): Promise<void> {
  const { groups } = await admin.describeGroups(groupIds);
  const members = groups.flatMap(({ groupId, members }) =>
    members.map(({ memberId }) => ({ groupId, memberId })),
  );
  if (members.length === 0) return;
  const cluster = clusterOf(client);
  try {
    await cluster.connect();
    for (const member of members) {
      const coordinator = (await cluster.findGroupCoordinator(member)) as Coordinator;
      await coordinator.leaveGroup(member);
    }
  } finally {
    await cluster.disconnect();
  }
}

/** The admin cannot evict. An assigner is the one place where kafkajs hands out its brokers. */
function clusterOf(client: Kafka): Cluster {
  let found: Cluster | undefined;
  const spy = ({ cluster }: { cluster: Cluster }) => {
    found = cluster;
    return undefined as never;
  };
  client.consumer({ groupId: 'unused', partitionAssigners: [spy] });
  return found as Cluster;
}
