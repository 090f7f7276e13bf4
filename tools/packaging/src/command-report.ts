import { run } from './run.js';
import { ROOT } from './workspace.js';

/** The arguments and flags of a command and all below it, read from its help. Descriptions are left out. */
export async function reportCommand(program: string, path: readonly string[] = []): Promise<string> {
  const help = await run(ROOT, process.execPath, [program, ...path, '--help']);
  const [usage] = help.split('\n');
  const flags = termsUnder('Options', help).map((flag) => `  ${flag}\n`);
  const commands = termsUnder('Commands', help)
    .map((term) => term.replace(/[ |].*/, ''))
    .filter((name) => name !== 'help');
  const below = await Promise.all(commands.map((name) => reportCommand(program, [...path, name])));
  return [`${usage}\n${flags.join('')}`, ...below].join('\n');
}

function termsUnder(heading: string, help: string): string[] {
  const section = help.split('\n\n').find((paragraph) => paragraph.startsWith(`${heading}:\n`));
  return section?.match(/(?<=^ {2})\S+( \S+)*/gm) ?? [];
}
