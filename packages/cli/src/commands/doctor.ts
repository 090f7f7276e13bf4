import { randomUUID } from 'node:crypto';
import type { Bus, Capabilities, Finding } from '@busway/core';
import { messageOf, within } from '@busway/core/internal';
import type { Command } from 'commander';
import { type ConnectionFlags, withBus } from '../connection.js';
import { Reported } from '../exit.js';
import type { Terminal } from '../terminal.js';
import { formatCount, table } from '../text.js';

interface Flags extends ConnectionFlags {
  topic: string;
  strict?: boolean;
}

interface Report {
  readonly driver: string;
  readonly roundTripMs: number | undefined;
  /** Why the round trip failed. */
  readonly error: string | undefined;
  readonly capabilities: Required<Capabilities>;
  readonly findings: readonly Finding[];
}

const ROUND_TRIP_TIMEOUT_MS = 30_000;
const UNLESS_DECLARED = { deduplication: false, reset: false, listing: false, backlog: false };

export function addDoctor(program: Command, terminal: Terminal): void {
  program
    .command('doctor')
    .description(
      'connect, make a round trip, and show the capabilities and any setting that endangers messages',
    )
    .option('--topic <name>', 'where the one test message goes', 'busway-doctor')
    .option('--strict', 'also fail if a setting is a danger')
    .action(async (_: unknown, command: Command) => {
      const flags = command.optsWithGlobals<Flags>();
      const report = await withBus(terminal, flags, (bus) =>
        terminal.unlessStopped(examine(bus, flags.topic)),
      );
      await terminal.result([report], linesOf(report));
      const endangered = report.findings.some(({ level }) => level === 'danger');
      if (report.error !== undefined || (flags.strict && endangered)) throw new Reported();
    });
}

async function examine(bus: Bus, topic: string): Promise<Report> {
  // First, so that it does not judge the test's own topic.
  const findings = await bus
    .audit()
    .catch((error): Finding[] => [{ level: 'unknown', setting: 'all', message: messageOf(error) }]);
  const trip = await roundTrip(bus, topic).then(
    (roundTripMs) => ({ roundTripMs, error: undefined }),
    (error) => ({ roundTripMs: undefined, error: messageOf(error) }),
  );
  const declared = Object.entries(UNLESS_DECLARED).filter(([name]) => !(name in bus.capabilities));
  const capabilities = { ...bus.capabilities, ...Object.fromEntries(declared) } as Required<Capabilities>;
  return { driver: bus.driver, ...trip, capabilities, findings };
}

async function roundTrip(bus: Bus, topic: string): Promise<number> {
  const id = randomUUID();
  let arrive: (at: number) => void;
  const arrived = new Promise<number>((resolve) => {
    arrive = resolve;
  });
  await bus.subscribe(topic, (message) => message.id === id && arrive(performance.now()));
  const sentAt = performance.now();
  // It expires, so that a group which reads every topic does not find it later.
  await bus.publish(topic, '"busway doctor"', { id, ttlMs: ROUND_TRIP_TIMEOUT_MS });
  const arrivedAt = await within(ROUND_TRIP_TIMEOUT_MS, arrived, () => {
    throw new Error(
      `The broker confirmed the message, and did not deliver it in ${ROUND_TRIP_TIMEOUT_MS} ms.`,
    );
  });
  return Math.round((arrivedAt - sentAt) * 10) / 10;
}

function linesOf({ driver, roundTripMs, error, capabilities, findings }: Report): string[] {
  const describe = (value: unknown) => {
    if (typeof value === 'boolean') return value ? 'yes' : 'no';
    return typeof value === 'number' ? formatCount(value) : String(value);
  };
  return [
    `Connected to ${driver}.`,
    error === undefined ? `A round trip took ${roundTripMs} ms.` : `The round trip failed. ${error}`,
    '',
    'Capabilities',
    ...table(Object.entries(capabilities).map(([name, value]) => ['', name, describe(value)])),
    '',
    findings.length > 0 ? 'Settings' : 'Found no setting that endangers messages.',
    ...findings.flatMap(({ level, setting, message }) => [`  ${level}: ${setting}`, `    ${message}`]),
  ];
}
