import type { Message, SubscribeOptions } from '@busway/core';
import type { Command } from 'commander';
import { type ConnectionFlags, withBus } from '../connection.js';
import { positiveNumber, startPosition } from '../flags.js';
import { describe, jsonLine, type Payload } from '../payload.js';
import type { Terminal } from '../terminal.js';

interface Flags extends ConnectionFlags, Pick<SubscribeOptions, 'group' | 'from' | 'ordered'> {
  count?: number;
}

const PREFETCH = 256;

export function addSub(program: Command, terminal: Terminal): void {
  program
    .command('sub')
    .description('print messages as they arrive')
    .argument('<pattern...>', "topics, or patterns such as 'orders.*' and 'orders.#'")
    .option('-g, --group <name>', 'take the messages as a member of this group, which finishes them')
    .option('--from <start>', 'now, earliest, or a time such as 2026-01-31T08:00Z', startPosition)
    .option('-n, --count <number>', 'stop after so many', positiveNumber)
    .option('--ordered', 'the topics are ordered')
    .action(async (sources: string[], _: unknown, command: Command) => {
      const flags = command.optsWithGlobals<Flags>();
      try {
        await printMessages(terminal, sources, flags);
      } catch (error) {
        // With no count, a stop is how it is meant to end.
        if (!terminal.stop.aborted || flags.count !== undefined) throw error;
      }
    });
}

function printMessages(terminal: Terminal, sources: string[], flags: Flags): Promise<void> {
  const { group, from, ordered, count = Infinity } = flags;
  const options = { group, from, ordered, prefetch: Math.min(count, PREFETCH), signal: terminal.stop };
  return withBus(terminal, flags, async (bus) => {
    const messages = await bus.stream(sources, options);
    terminal.note(`Listening to ${sources.join(', ')}${group ? ` in the group ${group}` : ''}.`);
    let printed = 0;
    for await (const message of messages) {
      // Only what was written is acknowledged. Leaving the loop hands the rest back.
      await terminal.unlessStopped(terminal.print([format(message as Message<Payload>, terminal.json)]));
      message.ack();
      if (++printed === count) return;
    }
    terminal.stop.throwIfAborted();
  });
}

function format(
  { id, topic, key, headers, timestamp, version, data }: Message<Payload>,
  asJson: boolean,
): string {
  if (asJson) return jsonLine({ id, topic, key, headers, timestamp, version }, data);
  const labels = [
    ...(version === 1 ? [] : [`version=${version}`]),
    ...(key === undefined ? [] : [`key=${JSON.stringify(key)}`]),
    ...Object.entries(headers).map(([name, value]) => `${name}=${JSON.stringify(value)}`),
  ];
  return [new Date(timestamp).toJSON(), topic, id, ...labels, describe(data)].join('  ');
}
