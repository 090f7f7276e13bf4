import { statSync } from 'node:fs';
import { BuswayError, defineTopic, type PublishOptions } from '@busway/core';
import type { Command } from 'commander';
import { type ConnectionFlags, withBus } from '../connection.js';
import { Reported, usageError } from '../exit.js';
import { header } from '../flags.js';
import { readDocuments } from '../input/documents.js';
import { openFile } from '../input/file.js';
import { readLines } from '../input/lines.js';
import { jsonProblem } from '../payload.js';
import type { Terminal } from '../terminal.js';
import { plural } from '../text.js';
import { Upload } from '../upload.js';

interface Flags extends ConnectionFlags {
  file?: string;
  id?: string;
  key?: string;
  keyField?: string;
  header?: Record<string, string>;
}

const MAX_DOCUMENT_BYTES = 32 * 1024 * 1024;

export function addPub(program: Command, terminal: Terminal): void {
  program
    .command('pub')
    .description('publish a JSON value, or each JSON document of a file or standard input')
    .argument('<topic>')
    .argument('[json]', 'the payload')
    .option('-f, --file <path>', 'a JSON document, or JSON Lines; - is standard input')
    .option('--id <id>', 'the id of a lone message')
    .option('-k, --key <key>', 'the key of every message')
    .option('--key-field <name>', 'take each key from this field of the payload')
    .option('-H, --header <name=value>', 'a header; may be repeated', header)
    .action(async (topic: string, json: string | undefined, _: unknown, command: Command) => {
      const flags = command.optsWithGlobals<Flags>();
      // Refuses a bad name once, and not for each line.
      defineTopic(topic);
      if (flags.key !== undefined && flags.keyField !== undefined)
        throw usageError('Give --key or --key-field, not both.');
      await (json === undefined
        ? publishFile(terminal, topic, flags)
        : publishOne(terminal, topic, json, flags));
    });
}

async function publishOne(terminal: Terminal, topic: string, json: string, flags: Flags): Promise<void> {
  if (flags.file !== undefined) throw usageError('Give a payload or --file, not both.');
  const problem = jsonProblem(json);
  if (problem) throw usageError(`The payload is not JSON: ${problem}. A string needs its quotes: '"hello"'.`);
  const options = { ...optionsFor(json, flags), signal: terminal.stop };
  const { id } = await withBus(terminal, flags, (bus) => bus.publish(topic, json.trim(), options));
  await terminal.result([{ topic, published: 1, failed: 0, id }], [`Published ${id} to ${topic}.`]);
}

async function publishFile(terminal: Terminal, topic: string, flags: Flags): Promise<void> {
  const { file = '-' } = flags;
  if (flags.id !== undefined) throw usageError('--id is for a lone message, given as an argument.');
  const input = file === '-' ? process.stdin : await openFile(file);
  if (file === '-' && process.stdin.isTTY) terminal.note('Type one JSON value a line, and end with Ctrl-D.');
  const isFile = file !== '-' && statSync(file).isFile();
  const upload = await withBus(terminal, flags, (bus) =>
    new Upload(terminal, async (text) => bus.publish(topic, text, optionsFor(text, flags))).run(
      readDocuments(readLines(input, MAX_DOCUMENT_BYTES), MAX_DOCUMENT_BYTES, isFile),
    ),
  );
  const { published, failed, lastLine, complete } = upload;
  const summary = [`Published ${plural(published, 'message')} to ${topic}.`];
  if (failed > 0) summary.push(`${plural(failed, 'line')} failed.`);
  if (!complete) summary.push(`Stopped after line ${lastLine}.`);
  await terminal.result([{ topic, published, failed, lastLine, complete }], [summary.join(' ')]);
  if (failed > 0 || !complete) throw new Reported();
}

function optionsFor(json: string, { id, key, keyField, header: headers }: Flags): PublishOptions {
  return { id, headers, key: keyField === undefined ? key : keyIn(JSON.parse(json), keyField) };
}

function keyIn(data: Record<string, unknown> | null, field: string): string {
  const key = data !== null && Object.hasOwn(data, field) ? data[field] : undefined;
  if (typeof key === 'string' || Number.isSafeInteger(key)) return String(key);
  throw new BuswayError(`The key's field "${field}" must be a string, or a whole number below 2^53.`, {
    code: 'INVALID_MESSAGE',
  });
}
