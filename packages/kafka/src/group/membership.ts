import { MemberLease } from '@busway/core/driver';
import { Changes, sleep } from '@busway/core/internal';
import { check } from '../client/kafkajs.js';
import { Code } from '../client/requests.js';
import type { DriverContext } from '../driver-context.js';
import type { Sockets } from '../sockets.js';
import {
  type Assignment,
  assign,
  type Claim,
  PROTOCOL,
  readAssignment,
  readClaim,
  writeAssignment,
  writeClaim,
} from './assign.js';
import type { Commits, Coordinator, MemberIdentity } from './coordinator.js';

/** Far below the session timeout, because the answer to a heartbeat is how a member learns of a rebalance. */
const HEARTBEAT_MS = 500;
/** After this long with no join or commit, a member sends a heartbeat only about this often. */
const IDLE_MS = 2_000;
const REBALANCE_MS = 20_000;
/** A pause before joining again, so that a burst of reasons to do so causes one rebalance. */
const GATHER_MS = 20;

/** The reader on whose behalf a `Membership` takes part in rebalances. */
export interface Participant {
  claim(): Claim;
  /** The next rebalance does not start before this resolves. */
  assigned(assignment: Assignment): Promise<void>;
  fail(error: unknown): void;
}

/** One membership of a consumer group. It joins and heartbeats whatever the handlers are doing. */
export class Membership {
  readonly #coordinator: Coordinator;
  readonly #participant: Participant;
  readonly #signal: AbortSignal;
  readonly #timeoutMs: number;
  /** A join is answered only when every member has joined, so each rebalance has a socket to itself. */
  #sockets: Sockets | undefined;
  readonly #newSockets: () => Sockets;
  readonly #lease: MemberLease;
  readonly #changes = new Changes();
  #identity: MemberIdentity = { memberId: '', groupGenerationId: -1 };
  #wantsToJoin = true;
  #joining = false;
  #ended = false;
  #commitRefused = false;
  /** These are times rather than counts of intervals, which handlers that block the event loop would stretch. */
  #activeAt = 0;
  #beatAt = 0;

  constructor(context: DriverContext, coordinator: Coordinator, participant: Participant) {
    this.#coordinator = coordinator;
    this.#participant = participant;
    this.#signal = context.signal;
    this.#timeoutMs = context.sessionTimeoutMs;
    this.#newSockets = context.newSockets;
    this.#lease = new MemberLease({
      durationMs: context.sessionTimeoutMs,
      intervalMs: HEARTBEAT_MS,
      renew: () => this.#heartbeat(),
      onError: this.#fail,
    });
  }

  /** The earliest time at which the coordinator can expel this member, once it has joined. */
  get leasedUntil(): number {
    return this.#lease.until;
  }

  get memberId(): string {
    return this.#identity.memberId;
  }

  get obstacle(): string | undefined {
    if (!this.#joining && !this.#commitRefused) return undefined;
    const effect = this.#commitRefused ? 'refuses commits' : 'cannot assign its partitions';
    return `The consumer group "${this.#coordinator.groupId}" is rebalancing, and ${effect} until every member has joined.`;
  }

  start(): void {
    this.#signal.addEventListener('abort', this.#end);
    this.#lease.start();
    this.#run().catch(this.#fail);
  }

  rejoin(): void {
    this.#wantsToJoin = true;
    this.#changes.notify();
  }

  /** The coordinator refuses commits during part of a rebalance, so this retries until that is over. */
  async commit(commits: Commits): Promise<void> {
    this.#activeAt = performance.now();
    for (;;) {
      const identity = this.#identity;
      const code = await this.#coordinator.commit(identity, commits);
      this.#commitRefused = !this.#ended && this.#overtaken(identity, code);
      if (!this.#commitRefused) return check(code);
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
    void this.#lease.stop();
    this.#sockets?.close();
    this.#changes.notify();
  };

  readonly #fail = (error: unknown): void => {
    if (this.#ended) return;
    // A commit must not wait for a rebalance that will never end.
    this.#end();
    this.#participant.fail(error);
  };

  async #run(): Promise<void> {
    while (!this.#ended) {
      this.#wantsToJoin = false;
      this.#joining = true;
      this.#sockets ??= this.#newSockets();
      const assignment = await this.#join(this.#sockets);
      this.#joining = false;
      this.#activeAt = performance.now();
      if (!assignment) continue;
      this.#sockets.close();
      this.#sockets = undefined;
      await this.#participant.assigned(assignment);
      await this.#changes.until(() => this.#wantsToJoin || this.#ended);
      if (!this.#ended) await sleep(GATHER_MS, this.#signal);
    }
  }

  /** Takes part in one rebalance. Resolves to `undefined` if the member has to join again. */
  async #join(sockets: Sockets): Promise<Assignment | undefined> {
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
    if (errorCode === Code.MEMBER_ID_REQUIRED) this.#identity = { memberId, groupGenerationId: -1 };
    if (errorCode === Code.MEMBER_ID_REQUIRED || errorCode === Code.REBALANCE_IN_PROGRESS) return undefined;
    check(errorCode);
    this.#identity = { memberId, groupGenerationId: generationId };

    // Only the leader is told of the members.
    const assignments = assign(
      new Map(members.map((member) => [member.memberId, readClaim(member.memberMetadata)])),
    );
    const groupAssignment = Array.from(assignments, ([id, assignment]) => ({
      memberId: id,
      memberAssignment: writeAssignment(assignment),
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
    this.#lease.extend(sentAt);
    return readAssignment(synced.memberAssignment);
  }

  /** Resolves to whether the coordinator has renewed the session. */
  async #heartbeat(): Promise<boolean> {
    const identity = this.#identity;
    if (identity.groupGenerationId < 0) return false;
    const now = performance.now();
    if (now - this.#activeAt > IDLE_MS && now - this.#beatAt < IDLE_MS - HEARTBEAT_MS / 2) return false;
    this.#beatAt = now;
    const code = await this.#coordinator.heartbeat(identity);
    if (!this.#overtaken(identity, code)) check(code);
    return code === 0 || code === Code.REBALANCE_IN_PROGRESS;
  }

  /** Whether the code reports a newer rebalance. If so, this member joins it, unless it already has. */
  #overtaken(asked: MemberIdentity, code: number): boolean {
    if (!isRebalancing(code)) return false;
    if (asked === this.#identity && !this.#joining) this.rejoin();
    return true;
  }
}

function isRebalancing(code: number): boolean {
  return code === Code.REBALANCE_IN_PROGRESS || code === Code.ILLEGAL_GENERATION;
}
