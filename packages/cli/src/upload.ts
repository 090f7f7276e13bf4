import { BuswayError } from '@busway/core';
import { messageOf } from '@busway/core/internal';
import { DamagedDocument, type Document } from './input/documents.js';
import type { Terminal } from './terminal.js';
import { formatCount } from './text.js';

/** Unconfirmed at once. Both are far below what makes a bus `OVERLOADED`. */
const WINDOW = { messages: 512, characters: 4 * 1024 * 1024 };
const OWN_FAULTS: ReadonlySet<string> = new Set(['INVALID_MESSAGE', 'MESSAGE_TOO_LARGE']);

/** Publishes each document. A bad line fails alone, and a damaged document or a failing broker ends the reading. */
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

  async run(documents: AsyncIterator<Document>): Promise<this> {
    try {
      while (!this.#brokerFailed && !this.complete) {
        const { done, value } = await this.#terminal.unlessStopped(documents.next());
        if (done) this.complete = true;
        else this.#take(value);
        await this.#drainTo(WINDOW);
      }
    } catch (error) {
      if (error instanceof DamagedDocument) {
        this.failed++;
        this.lastLine = error.lastLine;
      }
      if (!this.#terminal.stop.aborted) this.#terminal.complain(messageOf(error));
    }
    await this.#drainTo({ messages: 0, characters: 0 });
    return this;
  }

  #take(document: Document): void {
    const { number } = document;
    this.lastLine = document.lastLine;
    if (document.problem !== undefined) {
      this.#fail(number, `${document.problem}.`);
      return;
    }
    const { text } = document;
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
