import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Broker } from '@busway/brokers';
import { Checker, type Verdict } from './checker.js';
import { Crew } from './crew.js';
import { inflict } from './inflict.js';
import { ledgerReader } from './ledger.js';
import { ALL_FAULTS, MEMBER_FAULTS, schedule } from './schedule.js';
import { MEMBERS, PUBLISHERS } from './workload.js';

const TICK_MS = 100;
const MESSAGES_PER_TICK = 48;
/** Sent as a round starts, so that its faults find publishes, fetches and acknowledgements under way. */
const BURST = 1_600;

export interface Plan {
  readonly seed: number;
  readonly faults: number;
  /** At least so many are confirmed. */
  readonly messages: number;
  /** A recovery that takes longer ends the run. */
  readonly patienceMs: number;
  /** For the ledger, and the log of what the processes print. */
  readonly folder: string;
  readonly driverModule?: string;
  progress?(text: string): void;
}

export interface Result extends Verdict {
  readonly faults: number;
  /** From the end of a round's faults until all that was sent by then is handled. */
  readonly longestRecoveryMs: number;
  /** Why it ended early. */
  readonly trouble: string | undefined;
}

export async function run({ url, control }: Broker, plan: Plan): Promise<Result> {
  const ledger = join(plan.folder, 'ledger.jsonl');
  using reader = ledgerReader(ledger);
  await using log = await open(join(plan.folder, 'processes.log'), 'a');
  await using crew = new Crew({ url, ledger, driverModule: plan.driverModule }, log.fd);
  const checker = new Checker();
  let faults = 0;
  let longestRecoveryMs = 0;
  let ticks: NodeJS.Timeout | undefined;

  async function until(what: string, condition: () => boolean): Promise<void> {
    for (const deadline = Date.now() + plan.patienceMs; ; await sleep(TICK_MS)) {
      for (const entry of reader.read()) checker.note(entry);
      crew.signal.throwIfAborted();
      if (condition()) return;
      if (Date.now() > deadline) throw new Error(`waited ${plan.patienceMs / 1000} s for ${what}`);
    }
  }

  /** A busy machine is slow, and that must not pass for a loss: this gives up only when nothing moves. */
  async function whileMoving(what: string, condition: () => boolean): Promise<void> {
    while (!condition()) {
      const { handled } = checker;
      await until(what, () => condition() || checker.handled > handled);
    }
  }

  async function suffer(): Promise<void> {
    for (const round of schedule(plan.seed, plan.faults, control ? ALL_FAULTS : MEMBER_FAULTS)) {
      const name = round.map(({ kind, forMs }) => `${kind} (${forMs} ms)`).join(' + ');
      await log.write(`--- ${new Date().toISOString()} ${name}\n`);
      crew.publish(BURST / PUBLISHERS);
      await Promise.all(
        round.map((fault) => inflict(fault, crew, (checker.activeMember + fault.member) % MEMBERS, control)),
      );
      faults += round.length;
      const endedAt = Date.now();
      await until(`the recovery from ${name}`, () => checker.hasRecoveredSince(endedAt, TICK_MS));
      const recoveryMs = Date.now() - endedAt;
      longestRecoveryMs = Math.max(longestRecoveryMs, recoveryMs);
      plan.progress?.(`${faults} of ${plan.faults}: ${name}, recovered in ${recoveryMs} ms`);
    }
  }

  async function work(): Promise<void> {
    await crew.start();
    ticks = setInterval(() => crew.publish(MESSAGES_PER_TICK / PUBLISHERS), TICK_MS);
    await until('the first messages', () => checker.confirmed > 0);
    await suffer();
    clearInterval(ticks);
    while (checker.confirmed < plan.messages) {
      const target = checker.confirmed + BURST;
      crew.publish(BURST / PUBLISHERS);
      await whileMoving('more messages', () => checker.confirmed >= target && checker.waiting < BURST);
    }
    await crew.stopPublishing();
    await whileMoving('the last messages', () => checker.waiting === 0);
  }

  const trouble = await work().then(
    () => undefined,
    (error: Error) => (crew.signal.reason ?? error).message as string,
  );
  clearInterval(ticks);
  return { ...checker.verdict, faults, longestRecoveryMs, trouble };
}
