// Members of different releases rebalance together, so what they send is stated in docs/wire/kafka.md.

import { groupBy } from '@busway/core/internal';
import { MemberAssignment, MemberMetadata } from '../client/kafkajs.js';
import { isPrivate } from '../names.js';
import { numberOf, type PartitionId, topicOf } from '../partitions.js';

export const PROTOCOL = 'busway-1';

/** What a member tells the leader. */
export interface Claim {
  /** The source's partitions, as far as it has seen them. */
  readonly known: readonly PartitionId[];
  readonly owned: readonly PartitionId[];
  /** Those that it has been told to give up, and on which a handler still runs. */
  readonly leaving: readonly PartitionId[];
  /** It only waits for its last handlers, and is to get nothing. */
  readonly closing: boolean;
}

export interface Assignment {
  readonly partitions: readonly PartitionId[];
  /** Whether more is to come, once other members have given it up. */
  readonly waiting: boolean;
}

/**
 * Shares the partitions out evenly, and moves as few as it can. One that moves goes to nobody in this
 * round: its owner finishes what runs, commits, and joins again. So no two members ever read it at once.
 */
export function assign(claims: ReadonlyMap<string, Claim>): Map<string, Assignment> {
  const all = [...claims.values()];
  const known = new Set(all.flatMap((claim) => claim.known));
  const held = new Set(all.flatMap(({ owned, leaving }) => [...owned, ...leaving]));
  const members = Array.from(claims, ([id, claim]) => ({
    id,
    claim,
    partitions: [] as PartitionId[],
    waiting: false,
  }));

  // The redrive topic is nearly always idle, and so counts for nobody's share of the work.
  for (const kind of groupBy(known, isPrivate).values()) {
    const free = new Set(kind);
    const seats = members
      .filter(({ claim }) => !claim.closing)
      .map((member) => ({ member, owned: member.claim.owned.filter((id) => free.has(id)), room: 0 }))
      .sort((a, b) => b.owned.length - a.owned.length || (a.member.id < b.member.id ? -1 : 1));
    for (const [rank, seat] of seats.entries()) {
      const quota = Math.ceil((kind.length - rank) / seats.length);
      const kept = seat.owned.slice(0, quota).filter((id) => free.delete(id));
      seat.member.partitions.push(...kept);
      seat.room = quota - kept.length;
    }
    // By number, so that each topic of a pattern is spread over the members.
    const rest = [...free].sort((a, b) => numberOf(a) - numberOf(b));
    for (const { member, room } of seats) {
      for (const id of rest.splice(0, room)) {
        if (held.has(id)) member.waiting = true;
        else member.partitions.push(id);
      }
    }
  }
  return new Map(members.map(({ id, partitions, waiting }) => [id, { partitions, waiting }]));
}

export function writeClaim(claim: Claim): Buffer {
  const topics = [...new Set(claim.known.map(topicOf))];
  return MemberMetadata.encode({ version: 0, topics, userData: Buffer.from(JSON.stringify(claim)) });
}

export function readClaim(bytes: Buffer): Claim {
  return JSON.parse(String(MemberMetadata.decode(bytes)?.userData));
}

export function writeAssignment(assignment: Assignment): Buffer {
  const topics = Array.from(groupBy(assignment.partitions, topicOf), ([topic, ids]) => [
    topic,
    ids.map(numberOf),
  ]);
  const userData = Buffer.from(JSON.stringify(assignment));
  return MemberAssignment.encode({ version: 0, assignment: Object.fromEntries(topics), userData });
}

export function readAssignment(bytes: Buffer): Assignment {
  return JSON.parse(String(MemberAssignment.decode(bytes)?.userData));
}
