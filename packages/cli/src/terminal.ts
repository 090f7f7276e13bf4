import { constants } from 'node:os';
import { createInterface } from 'node:readline';
import type { Logger } from '@busway/core';
import { Exit } from './exit.js';
import { escapeControls, withoutLogins } from './text.js';

const CLEAR_LINE = '\r\x1b[K';
/** The fields of a log line that tell what it is about and what to do. */
const DETAIL_FIELDS = ['source', 'error', 'warning', 'reason', 'remedy'];
const PROGRESS_MS = { terminal: 200, log: 5_000 };

/** The only way to the standard streams, so that nothing reaches them unescaped. Results go to standard output, all else to standard error. */
export class Terminal {
  /** Whether results are JSON. */
  json = false;
  /** Why the command was told to stop, as an exit code. */
  exitCodeOfStop: number | undefined;
  outputFailed = false;
  readonly #stop = new AbortController();
  #progressAt = performance.now();
  #progressShown = false;

  constructor() {
    for (const signal of ['SIGINT', 'SIGTERM'] as const) {
      const code = 128 + constants.signals[signal];
      process.on(signal, () => (this.stop.aborted ? process.exit(code) : this.#stopWith(code)));
    }
    process.stdout.on('error', (error) => this.#onOutputError(error));
    process.stderr.on('error', () => {});
  }

  /** Aborts on Ctrl-C, on SIGTERM and when standard output is gone. */
  get stop(): AbortSignal {
    return this.#stop.signal;
  }

  /** Settles as `work` does, or rejects at a stop. */
  unlessStopped<T>(work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const onStop = () => reject(this.stop.reason);
      if (this.stop.aborted) onStop();
      this.stop.addEventListener('abort', onStop);
      work.then(resolve, reject).finally(() => this.stop.removeEventListener('abort', onStop));
    });
  }

  /** Resolves once the system has taken the lines, and rejects if nobody reads them. */
  print(lines: readonly string[]): Promise<void> {
    this.#clearProgress();
    return new Promise((resolve, reject) => {
      process.stdout.write(lines.map((line) => `${escapeControls(line)}\n`).join(''), (error) => {
        if (!error) return resolve();
        this.#onOutputError(error);
        reject(error);
      });
    });
  }

  /** Prints the objects with `--json`, and otherwise the lines. */
  result(objects: readonly object[], lines: readonly string[]): Promise<void> {
    return this.print(this.json ? objects.map(toJson) : lines);
  }

  note(text: string): void {
    this.#clearProgress();
    process.stderr.write(`${escapeControls(withoutLogins(text))}\n`);
  }

  complain(text: string): void {
    this.note(`busway: ${text}`);
  }

  /** Call it as often as there is news: a short command shows none of it. */
  progress(describe: () => string): void {
    const { isTTY } = process.stderr;
    if (performance.now() - this.#progressAt < PROGRESS_MS[isTTY ? 'terminal' : 'log']) return;
    this.#progressAt = performance.now();
    this.#progressShown = isTTY;
    const text = escapeControls(describe());
    process.stderr.write(isTTY ? CLEAR_LINE + text : `${text}\n`);
  }

  /** Throws unless the answer is yes. */
  async confirm(question: string): Promise<void> {
    process.stderr.write(`${escapeControls(question)} [y/N] `);
    const answers = createInterface({ input: process.stdin, terminal: false });
    const { value } = await this.unlessStopped(answers[Symbol.asyncIterator]().next());
    answers.close();
    if (value === undefined || !process.stdin.isTTY) this.note('');
    if (!/^y(es)?$/i.test(value?.trim() ?? ''))
      throw new Error('Nothing was removed. Answer y, or pass --yes.');
  }

  /** For a bus: its warnings, such as an outage and its end. */
  readonly logger: Logger = {
    debug() {},
    info() {},
    warn: (fields, text) => this.#log(fields, text),
    error: (fields, text) => this.#log(fields, text),
  };

  async flush(): Promise<void> {
    this.#clearProgress();
    // After a stop, a reader that takes nothing must not keep the process.
    const streams = this.stop.aborted ? [process.stderr] : [process.stdout, process.stderr];
    await Promise.all(streams.map((stream) => new Promise((resolve) => stream.write('', resolve))));
  }

  #log(fields: object, text: string): void {
    const details = DETAIL_FIELDS.flatMap((name) => Reflect.get(fields, name) ?? []);
    this.complain([text, ...details].join(': '));
  }

  #onOutputError({ code, message }: NodeJS.ErrnoException): void {
    if (this.stop.aborted) return;
    this.outputFailed = code !== 'EPIPE';
    if (this.outputFailed) this.complain(`cannot write the output: ${message}`);
    this.#stopWith(Exit.OK);
  }

  #stopWith(code: number): void {
    this.exitCodeOfStop = code;
    this.#stop.abort();
  }

  #clearProgress(): void {
    if (this.#progressShown) process.stderr.write(CLEAR_LINE);
    this.#progressShown = false;
  }
}

/** What is unknown is `null`, so that every line has the same fields. */
export function toJson(object: object): string {
  return JSON.stringify(object, (_, value) => value ?? null);
}
