import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { type CaseName, caseNames, caseOf, type Entry } from './cases.js';
import type { Load } from './measure.js';
import { SMALLEST_BYTES } from './payload.js';

const DEFAULTS = {
  size: '250',
  window: '256',
  rate: '1000',
  seconds: '2',
  rounds: '3',
  out: 'benchmarks/results',
};

export const USAGE = `Usage: scripts/bench [case | url]… [options]

Compares brokers through Busway. A case is a broker that it starts; by default it takes all that it can.
A URL is a broker of yours, measured in a namespace that is removed afterwards.

Cases: ${caseNames.join(', ')}

  --raw         add each broker's own client, tuned by hand
  --peers       add other libraries, installing them first
  --against DIR add the Busway of another clone that is built, to see what a change costs
  --size N      of a message: 250, 8KB, 100KB… (default: ${DEFAULTS.size} bytes)
  --window N    messages in flight (default: ${DEFAULTS.window})
  --rate N      messages a second, for the latency at a fixed rate (default: ${DEFAULTS.rate})
  --seconds N   length of one contender's round (default: ${DEFAULTS.seconds})
  --rounds N    rounds for each contender (default: ${DEFAULTS.rounds})
  --out FOLDER  where the JSON and the charts go (default: ${DEFAULTS.out} in the clone)
  --footprint   measure memory, scaling, idle CPU and import time, in place of speed
  --help`;

/** A case to start, or the user's own broker. */
export interface Choice {
  readonly caseName: CaseName;
  readonly url?: string;
}

export interface Settings {
  readonly help: boolean;
  readonly footprint: boolean;
  /** Empty for all that can be started. */
  readonly choices: readonly Choice[];
  readonly kinds: readonly Entry['kind'][];
  /** The URL of Busway's contender in another clone. */
  readonly against: string | undefined;
  readonly load: Load;
  readonly rounds: number;
  /** As given, relative to where the command was typed. */
  readonly out: string | undefined;
}

export function readArguments(args: string[]): Settings {
  const text = (name: keyof typeof DEFAULTS) => ({ type: 'string', default: DEFAULTS[name] }) as const;
  const flag = { type: 'boolean', default: false } as const;
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      raw: flag,
      peers: flag,
      against: { type: 'string' },
      size: text('size'),
      window: text('window'),
      rate: text('rate'),
      seconds: text('seconds'),
      rounds: text('rounds'),
      out: { type: 'string' },
      footprint: flag,
      help: { ...flag, short: 'h' },
    },
  });
  return {
    help: values.help,
    footprint: values.footprint,
    choices: [...new Set(positionals)].map(readChoice),
    kinds: [
      'busway',
      ...(values.raw ? (['raw'] as const) : []),
      ...(values.peers ? (['peer'] as const) : []),
    ],
    against: values.against === undefined ? undefined : readClone(values.against),
    load: {
      sizeBytes: readSize(values.size),
      window: readWhole('window', values.window, 10_000),
      rate: readWhole('rate', values.rate, 10_000_000),
      seconds: readSeconds(values.seconds),
    },
    rounds: readWhole('rounds', values.rounds, 1_000),
    out: values.out,
  };
}

/** No error repeats the argument, which may be a URL with a password. */
function readChoice(argument: string, index: number): Choice {
  const named = caseNames.find((name) => name === argument.toLowerCase());
  if (named) return { caseName: named };
  const url = argument
    .trim()
    .replace(/^(["'])(.*)\1$/s, '$2')
    .replace(/^[^:]*/, (scheme) => scheme.toLowerCase());
  const caseName = caseNames.findLast((name) => caseOf(name).pattern.test(url));
  if (!caseName)
    throw new Error(`Argument ${index + 1} is neither a broker's URL nor one of ${caseNames.join(', ')}.`);
  if (/[?&](namespace|provision)=/.test(url))
    throw new Error(
      'The benchmark creates a namespace of its own. Take ?namespace= and ?provision= out of the URL.',
    );
  return { caseName, url };
}

function readClone(folder: string): string {
  const contender = resolve(folder, 'benchmarks/dist/contenders/busway.js');
  if (existsSync(contender)) return pathToFileURL(contender).href;
  throw new Error('--against takes the folder of a built clone. Run scripts/bench --help there to build it.');
}

function readSize(text: string): number {
  const [, digits, kilo] = /^(\d+)\s*(k?)b?$/i.exec(text) ?? [];
  const bytes = Number(digits) * (kilo ? 1_000 : 1);
  if (bytes >= SMALLEST_BYTES && bytes <= 1_000_000) return bytes;
  throw new Error(`--size takes bytes from ${SMALLEST_BYTES} to 1000KB, such as 250 or 8KB.`);
}

function readWhole(name: string, text: string, most: number): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
  throw new Error(`--${name} takes a whole number from 1 to ${most}.`);
}

function readSeconds(text: string): number {
  const seconds = Number(text);
  if (seconds >= 0.1 && seconds <= 600) return seconds;
  throw new Error('--seconds takes a number from 0.1 to 600.');
}
