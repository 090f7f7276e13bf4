import type { BusOptions } from '@busway/core';
import type { Document, LineCounter } from 'yaml';
import { usageError } from '../exit.js';
import { openFile } from './file.js';
import { blankComments, firstFault, WITH_COMMENTS } from './json-syntax.js';
import { readLines } from './lines.js';

export type Config = { url?: string } & BusOptions;

const MAX_LENGTH = 1024 * 1024;

/** An object, perhaps after a comment. YAML's flow style starts so too. */
const JSON_START = /^\s*(?:\{|\/[/*])/;
/** To YAML such a comment is a part of the name or the value. */
const SLASH_COMMENT = /(?:^|\s)\/[/*]/;
const OPTION_NAME = /^[$\w-]+$/;

interface Fault {
  readonly line: number | undefined;
  readonly problem: string;
}

/** What `connect` takes, from YAML or from JSON, which may have comments and trailing commas. */
export async function readConfig(path: string): Promise<Config> {
  const text = await readText(path);
  const looksLikeJson = JSON_START.test(text);
  const jsonFault = looksLikeJson ? firstFault(text, WITH_COMMENTS) : undefined;
  // YAML's parser reads JSON too, and refuses a name that is set twice.
  const yaml = await import('yaml');
  const lineCounter = new yaml.LineCounter();
  const source = looksLikeJson && !jsonFault ? blankComments(text) : text;
  const document = yaml.parseDocument(source, { lineCounter });
  const yamlFault = syntaxFault(document) ?? misreading(yaml, document, lineCounter);
  if (yamlFault) {
    const { line, problem } = jsonFault ? { ...jsonFault, problem: invalid(jsonFault.problem) } : yamlFault;
    throw usageError(`${path}, line ${line}: ${problem}.`);
  }
  const config: unknown = document.toJS();
  if (typeof config !== 'object' || config === null || Array.isArray(config))
    throw usageError(`${path} must hold an object, such as { "url": "redis://localhost" }.`);
  return config;
}

async function readText(path: string): Promise<string> {
  let text = '';
  for await (const line of readLines(await openFile(path), MAX_LENGTH)) {
    if (line.problem !== undefined) throw usageError(`${path}, line ${line.number}: ${line.problem}.`);
    text += `${line.text}\n`;
    if (text.length > MAX_LENGTH)
      throw usageError(`${path} is larger than 1 MiB, so it is no configuration.`);
  }
  return text;
}

function syntaxFault({ errors, warnings }: Document): Fault | undefined {
  const [error] = [...errors, ...warnings];
  // Not the parser's message, which quotes the line: that may hold a password.
  return (
    error && {
      line: error.linePos?.[0].line,
      problem: invalid(error.code.toLowerCase().replaceAll('_', ' ')),
    }
  );
}

/** Finds what is valid YAML, and yet cannot be what its author meant. */
function misreading(yaml: typeof import('yaml'), document: Document, lines: LineCounter): Fault | undefined {
  let fault: Fault | undefined;
  yaml.visit(document, {
    Scalar(role, { type, source = '', range }) {
      const line = lines.linePos(range?.[0] ?? 0).line;
      if (type !== 'PLAIN') return;
      if (SLASH_COMMENT.test(source)) fault ??= { line, problem: 'a comment in YAML starts with #' };
      if (role === 'key' && source !== '<<' && !OPTION_NAME.test(source))
        fault ??= {
          line,
          problem: "this is no option's name. Check its quotes, and the space after its colon",
        };
    },
  });
  return fault;
}

function invalid(detail: string): string {
  return `this is not valid JSON or YAML (${detail})`;
}
