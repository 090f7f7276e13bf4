import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { MEMBERS, PUBLISHERS, type Setting } from './workload.js';

/** The publishers and members of one run. */
export class Crew implements AsyncDisposable {
  readonly #setting: Setting;
  readonly #log: number;
  readonly #publishers: ChildProcess[] = [];
  readonly #members: ChildProcess[] = [];
  readonly #dismissed = new WeakSet<ChildProcess>();
  readonly #broken = new AbortController();

  /** @param log An open file, for what the processes print. */
  constructor(setting: Setting, log: number) {
    this.#setting = setting;
    this.#log = log;
  }

  /** Aborts when a process ends by itself. */
  get signal(): AbortSignal {
    return this.#broken.signal;
  }

  /** The members come first, so that the group exists. */
  async start(): Promise<void> {
    for (let index = 0; index < MEMBERS; index++) this.startMember(index);
    await this.#answers(this.#members);
    for (let index = 0; index < PUBLISHERS; index++) this.#publishers.push(this.#fork('publisher', index));
    await this.#answers(this.#publishers);
  }

  publish(countEach: number): void {
    for (const publisher of this.#publishers) publisher.send(countEach, () => {});
  }

  /** Resolves once every publish has settled. */
  async stopPublishing(): Promise<void> {
    for (const publisher of this.#publishers) publisher.send('stop', () => {});
    await this.#answers(this.#publishers);
  }

  startMember(index: number): void {
    this.#members[index] = this.#fork('member', index);
  }

  killMember(index: number): Promise<void> {
    return this.#kill(this.#members[index] as ChildProcess);
  }

  signalMember(index: number, signal: 'SIGSTOP' | 'SIGCONT'): void {
    this.#members[index]?.kill(signal);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all([...this.#publishers, ...this.#members].map((child) => this.#kill(child)));
  }

  #fork(role: 'publisher' | 'member', index: number): ChildProcess {
    const program = fileURLToPath(new URL(`../dist/${role}.js`, import.meta.url));
    const child = fork(program, [JSON.stringify(this.#setting), String(index)], {
      execArgv: [],
      stdio: ['ignore', this.#log, this.#log, 'ipc'],
    });
    return child.on('exit', (code, signal) => {
      if (!this.#dismissed.has(child))
        this.#broken.abort(new Error(`${role} ${index} ended with ${signal ?? code}`));
    });
  }

  async #kill(child: ChildProcess): Promise<void> {
    this.#dismissed.add(child);
    if (child.kill('SIGKILL')) await once(child, 'exit');
  }

  #answers(children: readonly ChildProcess[]): Promise<unknown> {
    return Promise.all(children.map((child) => once(child, 'message', { signal: this.signal })));
  }
}
