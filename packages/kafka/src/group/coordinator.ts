import { check } from '../client/kafkajs.js';
import type { Address } from '../client/requests.js';
import type { DriverContext } from '../driver-context.js';
import { byPartition, byTopic, type PartitionId } from '../partitions.js';
import type { Commit } from '../progress.js';
import { throughFailover } from '../through-failover.js';

export type Commits = Map<PartitionId, Commit>;

export interface MemberIdentity {
  readonly memberId: string;
  readonly groupGenerationId: number;
}

/** The broker that keeps one consumer group's members and offsets. */
export class Coordinator {
  readonly groupId: string;
  readonly address: Address;
  readonly #context: DriverContext;

  /** Resolves once it has loaded the group, with what the group has committed. */
  static find(context: DriverContext, groupId: string): Promise<[Coordinator, Commits]> {
    return throughFailover(context, async () => {
      const answer = await context.control.send('GroupCoordinator', { groupId });
      check(answer.errorCode);
      const coordinator = new Coordinator(context, groupId, answer.coordinator);
      return [coordinator, await coordinator.committed()];
    });
  }

  private constructor(context: DriverContext, groupId: string, address: Address) {
    this.#context = context;
    this.groupId = groupId;
    this.address = address;
  }

  async committed(): Promise<Commits> {
    const answer = await this.#context.shortRequests.send(this.address, 'OffsetFetch', {
      groupId: this.groupId,
      topics: [],
    });
    check(answer.errorCode);
    const commits: Commits = new Map();
    for (const [id, { errorCode, offset, metadata }] of byPartition(answer.responses)) {
      check(errorCode);
      if (Number(offset) >= 0) commits.set(id, { offset: Number(offset), metadata: metadata ?? '' });
    }
    return commits;
  }

  /** Resolves to the first error code, or 0. */
  async commit(member: MemberIdentity, commits: Commits): Promise<number> {
    const { responses } = await this.#context.shortRequests.send(this.address, 'OffsetCommit', {
      ...member,
      groupId: this.groupId,
      topics: byTopic(commits.keys(), (id) => commits.get(id) as Commit),
    });
    return byPartition(responses).find(([, { errorCode }]) => errorCode !== 0)?.[1].errorCode ?? 0;
  }

  /** Resolves to the error code, or 0. */
  async heartbeat(member: MemberIdentity): Promise<number> {
    return (
      await this.#context.shortRequests.send(this.address, 'Heartbeat', { ...member, groupId: this.groupId })
    ).errorCode;
  }

  /** A member that has gone already is no error. */
  async leave(memberId: string): Promise<void> {
    if (memberId)
      await this.#context.shortRequests.send(this.address, 'LeaveGroup', { groupId: this.groupId, memberId });
  }
}
