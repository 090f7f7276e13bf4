import { type RelayOptions, relay } from '@busway/core';
import { sleep } from '@busway/core/internal';
import { type Command, Option } from 'commander';
import { type ConnectionFlags, configFrom, withBus } from '../connection.js';
import { usageError } from '../exit.js';
import type { Terminal } from '../terminal.js';
import { formatCount, plural } from '../text.js';

interface Flags extends ConnectionFlags, Pick<RelayOptions, 'group' | 'ordered' | 'bridge'> {
  from?: string;
  to: string;
}

const POLL_MS = 250;

export function addRelay(program: Command, terminal: Terminal): void {
  program
    .command('relay')
    .description('move messages from one broker to another, until stopped')
    .argument('[pattern...]', 'topics or patterns', ['#'])
    .option('--from <url>', 'the source (default: --url, --config or BUSWAY_URL)')
    .addOption(new Option('--to <url>', 'the target').env('BUSWAY_TO_URL').makeOptionMandatory())
    .option('-g, --group <name>', "keeps the relay's place on the source", 'relay')
    .option(
      '--ordered',
      "demand each key's order on both brokers (default: read in order where the source can)",
    )
    .option('--no-ordered', 'let several relays of the group forward at once, in any order')
    .option('--bridge <name>', 'give two relays that point at each other the same name')
    .action(async (topics: string[], _: unknown, command: Command) => {
      const flags = command.optsWithGlobals<Flags>();
      const source = { ...flags, url: flags.from ?? flags.url };
      if ((await configFrom(source)).url === flags.to) throw usageError('--from and --to are the same.');
      const { group, ordered, bridge } = flags;
      await withBus(terminal, source, (from) =>
        withBus(terminal, { ...flags, url: flags.to }, (to) =>
          run(terminal, { from, to, topics, group, ordered, bridge }),
        ),
      );
    });
}

async function run(terminal: Terminal, options: RelayOptions & { topics: string[] }): Promise<void> {
  const { from, to, topics } = options;
  const subscription = await terminal.unlessStopped(relay(options));
  terminal.note(`Relaying ${topics.join(', ')} from ${from.driver} to ${to.driver}.`);
  for (let shown = 0; !terminal.stop.aborted; await sleep(POLL_MS, terminal.stop)) {
    const { handled } = subscription.stats();
    if (handled === shown) continue;
    terminal.progress(() => {
      shown = handled;
      return `Relayed ${formatCount(handled)}…`;
    });
  }
  await subscription.close();
  const { handled: relayed, deadLettered } = subscription.stats();
  const failures = deadLettered > 0 ? ` ${formatCount(deadLettered)} went to the dead letters.` : '';
  await terminal.result([{ relayed, deadLettered }], [`Relayed ${plural(relayed, 'message')}.${failures}`]);
}
