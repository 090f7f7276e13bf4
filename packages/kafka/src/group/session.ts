import { Changes, Routine, sleep } from '@busway/core/internal';
import { check } from '../client/kafkajs.js';
import { Code } from '../client/requests.js';
import type { Server } from '../server.js';
import type { Sockets } from '../sockets.js';
import {
  assign,
  type Claim,
  PROTOCOL,
  readClaim,
  readShare,
  type Share,
  writeClaim,
  writeShare,
} from './assign.js';
import type { Commits, Coordinator, Membership } from './coordinator.js';

/** A heartbeat's answer is also how a member hears of a rebalance. */
const HEARTBEAT_MS = 500;
/** A member that has neither joined nor committed for this many beats sends only one in so many. */
const IDLE_BEATS = 4;
const REBALANCE_MS = 20_000;
/** Reasons to join again come in bursts, which share a round. */
const GATHER_MS = 20;

export interface Participant {
  claim(): Claim;
  /** The next round does not start before this resolves. */
  assigned(share: Share): Promise<void>;
  fail(error: unknown): void;
}

/** One membership of a consumer group. It joins and heartbeats whatever the handlers are doing. */
export class Session {
  /** Until when the coordinator cannot have expelled this member. */
  leasedUntil = 0;
  readonly #coordinator: Coordinator;
  readonly #participant: Participant;
  readonly #signal: AbortSignal;
  readonly #timeoutMs: number;
  /** A join is answered only when every member has joined, so each round has a socket to itself. */
  #sockets: Sockets | undefined;
  readonly #newSockets: () => Sockets;
  readonly #heartbeats: Routine;
  readonly #changes = new Changes();
  #membership: Membership = { memberId: '', groupGenerationId: -1 };
  #wantsToJoin = true;
  #joining = false;
  #ended = false;
  #quietBeats = 0;

  constructor(server: Server, coordinator: Coordinator, participant: Participant) {
    this.#coordinator = coordinator;
    this.#participant = participant;
    this.#signal = server.signal;
    this.#timeoutMs = server.sessionTimeoutMs;
    this.#newSockets = server.newSockets;
    this.#heartbeats = new Routine(() => this.#heartbeat(), this.#fail);
  }

  get memberId(): string {
    return this.#membership.memberId;
  }

  start(): void {
    this.#signal.addEventListener('abort', this.#end);
    this.#heartbeats.start(HEARTBEAT_MS);
    this.#run().catch(this.#fail);
  }

  rejoin(): void {
    this.#wantsToJoin = true;
    this.#changes.notify();
  }

  /** The coordinator takes no commit between a round's join and its end, so this may wait for that. */
  async commit(commits: Commits): Promise<void> {
    this.#quietBeats = 0;
    for (;;) {
      const membership = this.#membership;
      const code = await this.#coordinator.commit(membership, commits);
      if (this.#ended || !this.#overtaken(membership, code)) return check(code);
      await sleep(GATHER_MS, this.#signal);
    }
  }

  async leave(): Promise<void> {
    this.#end();
    await this.#coordinator.leave(this.memberId);
  }

  readonly #end = (): void => {
    this.#ended = true;
    this.#signal.removeEventListener('abort', this.#end);
    void this.#heartbeats.stop();
    this.#sockets?.close();
    this.#changes.notify();
  };

  readonly #fail = (error: unknown): void => {
    if (this.#ended) return;
    // A commit must not wait for a round that will never come.
    this.#end();
    this.#participant.fail(error);
  };

  async #run(): Promise<void> {
    while (!this.#ended) {
      this.#wantsToJoin = false;
      this.#joining = true;
      this.#sockets ??= this.#newSockets();
      const share = await this.#join(this.#sockets);
      this.#joining = false;
      this.#quietBeats = 0;
      if (!share) continue;
      this.#sockets.close();
      this.#sockets = undefined;
      await this.#participant.assigned(share);
      await this.#changes.until(() => this.#wantsToJoin || this.#ended);
      if (!this.#ended) await sleep(GATHER_MS, this.#signal);
    }
  }

  /** One round. It gives nothing if it has to be started again. */
  async #join(sockets: Sockets): Promise<Share | undefined> {
    const { address, groupId } = this.#coordinator;
    const request = {
      groupId,
      memberId: this.memberId,
      sessionTimeout: this.#timeoutMs,
      rebalanceTimeout: REBALANCE_MS,
      protocolType: 'consumer' as const,
      groupProtocols: [{ name: PROTOCOL, metadata: writeClaim(this.#participant.claim()) }],
    };
    const joined = await sockets.send(address, 'JoinGroup', request, REBALANCE_MS);
    const { errorCode, memberId, generationId, members } = joined;
    if (errorCode === Code.MEMBER_ID_REQUIRED) this.#membership = { memberId, groupGenerationId: -1 };
    if (errorCode === Code.MEMBER_ID_REQUIRED || errorCode === Code.REBALANCE_IN_PROGRESS) return undefined;
    check(errorCode);
    this.#membership = { memberId, groupGenerationId: generationId };

    // Only the leader is told of the members.
    const shares = assign(
      new Map(members.map((member) => [member.memberId, readClaim(member.memberMetadata)])),
    );
    const groupAssignment = Array.from(shares, ([id, share]) => ({
      memberId: id,
      memberAssignment: writeShare(share),
    }));
    const sentAt = performance.now();
    const synced = await sockets.send(
      address,
      'SyncGroup',
      { groupId, memberId, generationId, groupAssignment },
      REBALANCE_MS,
    );
    if (isRebalancing(synced.errorCode)) return undefined;
    check(synced.errorCode);
    this.#renew(sentAt);
    return readShare(synced.memberAssignment);
  }

  async #heartbeat(): Promise<void> {
    const membership = this.#membership;
    if (membership.groupGenerationId < 0) return;
    if (++this.#quietBeats > IDLE_BEATS && this.#quietBeats % IDLE_BEATS !== 0) return;
    const sentAt = performance.now();
    const code = await this.#coordinator.heartbeat(membership);
    if (code === 0 || code === Code.REBALANCE_IN_PROGRESS) this.#renew(sentAt);
    if (!this.#overtaken(membership, code)) check(code);
  }

  #renew(sentAt: number): void {
    this.leasedUntil = Math.max(this.leasedUntil, sentAt + this.#timeoutMs);
  }

  /** Whether the code tells of a newer round, which this member then joins unless it already has. */
  #overtaken(asked: Membership, code: number): boolean {
    if (!isRebalancing(code)) return false;
    if (asked === this.#membership && !this.#joining) this.rejoin();
    return true;
  }
}

function isRebalancing(code: number): boolean {
  return code === Code.REBALANCE_IN_PROGRESS || code === Code.ILLEGAL_GENERATION;
}
