import type { DeadLetter, DeadLetters } from '@busway/core';
import { matcher } from '@busway/core/driver';
import { type Command, Option } from 'commander';
import { type ConnectionFlags, withBus } from '../connection.js';
import { positiveNumber, repeated } from '../flags.js';
import { describe, jsonLine, readPayload } from '../payload.js';
import type { Terminal } from '../terminal.js';
import { formatCount, plural } from '../text.js';

interface Flags extends ConnectionFlags {
  group: string;
  id?: string[];
  topic?: string;
  reason?: DeadLetter['reason'];
  limit?: number;
  stack?: boolean;
  yes?: boolean;
}

type Filter = (letter: DeadLetter) => boolean;
type Action = (terminal: Terminal, letters: DeadLetters, filter: Filter, flags: Flags) => Promise<void>;

const LIST_LIMIT = 100;
const PREVIEW_LENGTH = 400;

export function addDlq(program: Command, terminal: Terminal): void {
  const dlq = program.command('dlq').description("list, redrive or purge a group's dead letters");
  const add = (name: string, description: string, action: Action) =>
    dlq
      .command(name)
      .description(description)
      .requiredOption('-g, --group <name>', 'whose dead letters')
      .option('--id <id>', "only this message's id or letter's ref; may be repeated", repeated)
      .option('--topic <pattern>', 'only from these topics')
      .addOption(
        new Option('--reason <reason>', 'only for this reason').choices([
          'exhausted',
          'permanent',
          'invalid',
        ]),
      )
      .action((_: unknown, command: Command) => {
        const flags = command.optsWithGlobals<Flags>();
        return withBus(terminal, flags, (bus) =>
          action(terminal, bus.deadLetters(flags.group), filterFrom(terminal, flags), flags),
        );
      });

  add('list', 'show them, and remove nothing', list)
    .option('--limit <number>', `at most so many (default: ${LIST_LIMIT})`, positiveNumber)
    .option('--stack', "show each error's stack too, as --json does");
  add('redrive', 'hand them to the group again', redrive).option(
    '--limit <number>',
    'at most so many',
    positiveNumber,
  );
  add('purge', 'delete them for good', purge).option('-y, --yes', 'do not ask first');
}

/** It sees each letter, so it is also where a pass shows its progress and stops. */
function filterFrom(terminal: Terminal, { id: ids, topic, reason }: Flags): Filter {
  const matches = topic === undefined ? () => true : matcher(topic);
  let seen = 0;
  return (letter) => {
    terminal.stop.throwIfAborted();
    seen++;
    terminal.progress(() => `Read ${formatCount(seen)}…`);
    const named = !ids || ids.includes(letter.id) || ids.includes(letter.ref);
    return named && matches(letter.topic) && (!reason || reason === letter.reason);
  };
}

const list: Action = async (terminal, letters, filter, { group, limit = LIST_LIMIT, stack = false }) => {
  const found = await letters.list({ filter, limit: limit + 1 });
  for (const letter of found.slice(0, limit)) await terminal.print(format(letter, terminal.json, stack));
  if (found.length === 0) terminal.note(`Found no dead letters of ${group}.`);
  if (found.length > limit)
    terminal.note(`There are more than ${formatCount(limit)}. Raise --limit to see them.`);
};

const redrive: Action = async (terminal, letters, filter, { group, limit }) => {
  const redriven = await letters.redrive({ filter, limit });
  await terminal.result([{ group, redriven }], [`Redrove ${plural(redriven, 'dead letter')} to ${group}.`]);
};

const purge: Action = async (terminal, letters, filter, { group, yes }) => {
  let purged = 0;
  if (yes) {
    purged = await letters.purge({ filter });
  } else {
    // The answer covers these alone, not one that fails while the question stands.
    const refs = new Set<string>();
    await letters.list({ filter: (letter) => filter(letter) && !refs.add(letter.ref) });
    if (refs.size > 0) {
      await terminal.confirm(`Delete ${plural(refs.size, 'dead letter')} of ${group} for good?`);
      purged = await letters.purge({ filter: (letter) => filter(letter) && refs.has(letter.ref) });
    }
  }
  await terminal.result([{ group, purged }], [`Purged ${plural(purged, 'dead letter')} of ${group}.`]);
};

function format({ body, ...letter }: DeadLetter, asJson: boolean, withStack: boolean): string[] {
  const payload = readPayload(body, letter.contentType);
  if (asJson) return [jsonLine({ ...letter, stack: letter.stack }, payload)];
  const { failedAt, topic, id, reason, attempts, error, stack } = letter;
  const data = describe(payload);
  return [
    `${new Date(failedAt).toJSON()}  ${topic}  ${id}`,
    `  ${reason}, after ${plural(attempts, 'attempt')}: ${error}`,
    ...(withStack && stack ? stack.split('\n').map((line) => `    ${line}`) : []),
    `  ${data.length > PREVIEW_LENGTH ? `${data.slice(0, PREVIEW_LENGTH)}… (--json shows all)` : data}`,
  ];
}
