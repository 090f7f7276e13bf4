import { setTimeout as sleep } from 'node:timers/promises';
import type { BrokerControl, Network } from '@busway/brokers';
import type { Crew } from './crew.js';
import type { Fault, FaultKind } from './schedule.js';

const SLOW_MS = 200;

type Steps = [begin: () => unknown, end: () => unknown];

/** Resolves once the fault is over. */
export async function inflict(fault: Fault, crew: Crew, member: number, control: BrokerControl | undefined) {
  // A schedule names only what its broker has.
  const broker = control as BrokerControl;
  const network = control?.network as Network;
  const steps: Record<FaultKind, Steps> = {
    'kill member': [() => crew.killMember(member), () => crew.startMember(member)],
    'freeze member': [() => crew.signalMember(member, 'SIGSTOP'), () => crew.signalMember(member, 'SIGCONT')],
    'kill broker': [() => broker.kill(), () => broker.restart()],
    'freeze broker': [() => broker.freeze(), () => broker.thaw()],
    cut: [() => network.cut(), () => network.cut()],
    stall: [() => network.stall(), () => network.heal()],
    slow: [() => network.slow(SLOW_MS), () => network.heal()],
  };
  const [begin, end] = steps[fault.kind];
  await sleep(fault.afterMs);
  await begin();
  await sleep(fault.forMs);
  await end();
}
