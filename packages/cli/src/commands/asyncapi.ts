import { stat } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { parse, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { AsyncApiOptions } from '@busway/asyncapi';
import type { Topic } from '@busway/core';
import { messageOf, within } from '@busway/core/internal';
import { type Command, Option } from 'commander';
import { usageError } from '../exit.js';
import type { Terminal } from '../terminal.js';

const LOAD_TIMEOUT_MS = 30_000;
const TYPESCRIPT = /\.[cm]?tsx?$/;
const UNREAD_TYPESCRIPT =
  /^ERR_(UNKNOWN_FILE_EXTENSION|UNSUPPORTED_TYPESCRIPT_SYNTAX|UNSUPPORTED_NODE_MODULES_TYPE_STRIPPING)$/;

interface Flags extends Pick<AsyncApiOptions, 'title' | 'namespace' | 'action'> {
  apiVersion?: string;
  yaml?: boolean;
}

export function addAsyncApi(program: Command, terminal: Terminal): void {
  program
    .command('asyncapi')
    .description('print an AsyncAPI 3 document for the topics that a module exports')
    .argument('<module>', 'a file, which is run')
    .option('--title <text>', "the API's name (default: the file's)")
    .option('--api-version <text>', "the API's version (default: 1.0.0)")
    .addOption(
      new Option('--action <action>', 'what the application does (default: both)').choices([
        'send',
        'receive',
      ]),
    )
    .option('--yaml', 'print YAML in place of JSON')
    .action((path: string, _: unknown, command: Command) =>
      printDocument(terminal, path, command.optsWithGlobals()),
    );
}

async function printDocument(terminal: Terminal, path: string, flags: Flags): Promise<void> {
  if (flags.yaml && terminal.json) throw usageError('Pass --yaml or --json, not both.');
  const { asyncApi } = await import('@busway/asyncapi').catch((error) => {
    if (error?.code !== 'ERR_MODULE_NOT_FOUND') throw error;
    throw usageError('This command needs the package @busway/asyncapi. Run: npm install @busway/asyncapi');
  });
  const { stringify } = await import('yaml');
  const topics = topicsIn({ ...(await terminal.unlessStopped(load(path))) });
  if (topics.length === 0)
    throw usageError(
      `"${path}" exports no topics. Export what defineTopic() returns, alone or in an object or a list.`,
    );

  const document = asyncApi(topics, {
    title: flags.title ?? parse(path).name,
    version: flags.apiVersion,
    namespace: flags.namespace,
    action: flags.action,
    convert: valibotConverter(path),
    onWarning: (text) => terminal.complain(text),
  });
  // Many tools read YAML 1.1, where `no` is false.
  const text = flags.yaml
    ? stringify(document, { compat: 'yaml-1.1' })
    : JSON.stringify(document, null, terminal.json ? 0 : 2);
  await terminal.print(text.trimEnd().split('\n'));
}

async function load(path: string): Promise<object> {
  const file = await stat(path).catch(() => undefined);
  if (!file?.isFile())
    throw usageError(`Cannot load "${path}": ${file ? 'it is a folder' : 'there is no such file'}.`);
  // What the module prints must not get into the document.
  const { write } = process.stdout;
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    return await within(LOAD_TIMEOUT_MS, import(pathToFileURL(path).href), () => {
      throw new Error(`it is still waiting after ${LOAD_TIMEOUT_MS / 1_000} seconds`);
    });
  } catch (error) {
    if (
      TYPESCRIPT.test(path) &&
      UNREAD_TYPESCRIPT.test(String((error as NodeJS.ErrnoException | undefined)?.code))
    )
      throw usageError(
        `Node ${process.versions.node} cannot load the TypeScript in "${path}". Name the compiled file, or install tsx and set NODE_OPTIONS=--import=tsx.`,
      );
    throw new Error(`Loading "${path}" failed: ${messageOf(error)}`, { cause: error });
  } finally {
    process.stdout.write = write;
  }
}

/** Looks through lists and plain objects, and so not into a bus or a client. */
function topicsIn(value: unknown, seen = new Set<unknown>()): Topic<unknown, never>[] {
  if (typeof value !== 'object' || value === null || seen.has(value)) return [];
  seen.add(value);
  const { name, options, is } = value as Partial<Topic>;
  if (typeof name === 'string' && options && typeof is === 'function') return [value as Topic];
  const plain = Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value));
  return plain ? Object.values(value).flatMap((each) => topicsIn(each, seen)) : [];
}

/** The application's own copy, if it has one. */
function valibotConverter(path: string): AsyncApiOptions['convert'] {
  return (schema: { '~standard': { vendor?: string } }) => {
    if (schema['~standard'].vendor !== 'valibot') return undefined;
    try {
      return createRequire(resolve(path))('@valibot/to-json-schema').toStandardJsonSchema(schema);
    } catch {
      return undefined;
    }
  };
}
