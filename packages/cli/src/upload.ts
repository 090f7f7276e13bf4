import { BuswayError } from '@busway/core';
import { messageOf } from '@busway/core/internal';
import type { Line } from './input/lines.js';
import { jsonProblem } from './payload.js';
import type { Terminal } from './terminal.js';
import { formatCount } from './text.js';

/** Unconfirmed at once. Both are far below what makes a bus `OVERLOADED`. */
const WINDOW = { messages: 512, characters: 4 * 1024 * 1024 };
const OWN_FAULTS: ReadonlySet<string> = new Set(['INVALID_MESSAGE', 'MESSAGE_TOO_LARGE']);

/** Publishes each line. A bad line fails alone, and a failing broker ends the reading. */
export class Upload {
  published = 0;
  failed = 0;
  lastLine = 0;
  complete = false;
  readonly #terminal: Terminal;
  readonly #publish: (text: string) => Promise<unknown>;
  readonly #window: { readonly settled: Promise<void>; readonly length: number }[] = [];
  #characters = 0;
  #brokerFailed = false;

  constructor(terminal: Terminal, publish: (text: string) => Promise<unknown>) {
    this.#terminal = terminal;
    this.#publish = publish;
  }

  async run(lines: AsyncIterator<Line>): Promise<this> {
    try {
      while (!this.#brokerFailed && !this.complete) {
        const { done, value } = await this.#terminal.unlessStopped(lines.next());
        if (done) this.complete = true;
        else this.#take(value);
        await this.#drainTo(WINDOW);
      }
    } catch (error) {
      if (!this.#terminal.stop.aborted) this.#terminal.complain(messageOf(error));
    }
    await this.#drainTo({ messages: 0, characters: 0 });
    return this;
  }

  #take(line: Line): void {
    const { number } = line;
    this.lastLine = number;
    const text = line.problem === undefined ? line.text.trim() : undefined;
    if (text === '') return;
    const problem = text === undefined ? line.problem : this.#problemOf(text);
    if (text === undefined || problem) {
      this.#fail(number, `${problem}.`);
      return;
    }
    const settled = this.#publish(text).then(
      () => {
        this.published++;
        this.#terminal.progress(() => `Published ${formatCount(this.published)}…`);
      },
      (error) => {
        this.#brokerFailed ||= !(error instanceof BuswayError && OWN_FAULTS.has(error.code));
        this.#fail(number, messageOf(error));
      },
    );
    this.#window.push({ settled, length: text.length });
    this.#characters += text.length;
  }

  #problemOf(text: string): string | undefined {
    const problem = jsonProblem(text);
    if (!problem) return undefined;
    // Some lines of one large document are JSON by themselves, and must not be published as messages.
    if (this.published + this.failed + this.#window.length === 0 && /^(?:\[|\{$)/.test(text)) {
      throw new Error(
        `line ${this.lastLine} starts a JSON document of several lines. ` +
          "Put each value on one line: jq -c . does that, and jq -c '.[]' for the items of a list.",
      );
    }
    return `it is not JSON: ${problem}`;
  }

  #fail(number: number, problem: string): void {
    this.failed++;
    this.#terminal.complain(`line ${number}: ${problem}`);
  }

  async #drainTo({ messages, characters }: typeof WINDOW): Promise<void> {
    while (this.#window.length > messages || this.#characters > characters) {
      const oldest = this.#window.shift();
      this.#characters -= oldest?.length ?? 0;
      await oldest?.settled;
    }
  }
}
