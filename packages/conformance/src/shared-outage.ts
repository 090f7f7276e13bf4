import type { BrokerControl } from './target.js';

interface Step {
  readonly perform: () => Promise<void>;
  readonly finish: (performed: Promise<void>) => void;
}

/**
 * Lets concurrent rules live through one kill and one restart together, because starting a broker is the most
 * expensive thing that the suite does. The rules must make the same calls in the same order. Each call waits until
 * every rule that is still running has made it, and is then passed to the broker once. A rule that runs alone
 * never waits.
 */
export class SharedOutage {
  readonly #broker: BrokerControl;
  readonly #waiting: Step[] = [];
  #running = 0;
  #failed = false;

  constructor(broker: BrokerControl) {
    this.#broker = broker;
  }

  /** Runs one rule. If any rule fails, the last one to end leaves the broker running. */
  async join(run: (broker: BrokerControl) => Promise<void>): Promise<void> {
    const broker = this.#broker;
    this.#running++;
    try {
      await run({
        kill: () => this.#together(() => broker.kill()),
        restart: (options) => this.#together(() => broker.restart(options)),
        freeze: () => broker.freeze(),
        thaw: () => broker.thaw(),
        network: broker.network,
      });
    } catch (error) {
      this.#failed = true;
      throw error;
    } finally {
      this.#running--;
      this.#proceedIfAllWait();
      if (this.#failed && this.#running === 0) await this.#restore();
    }
  }

  async #restore(): Promise<void> {
    this.#failed = false;
    this.#broker.network?.heal();
    this.#broker.thaw();
    await this.#broker.kill();
    await this.#broker.restart();
  }

  #together(perform: () => Promise<void>): Promise<void> {
    return new Promise((finish) => {
      this.#waiting.push({ perform, finish });
      this.#proceedIfAllWait();
    });
  }

  #proceedIfAllWait(): void {
    const [first] = this.#waiting;
    if (!first || this.#waiting.length < this.#running) return;
    const performed = first.perform();
    for (const { finish } of this.#waiting.splice(0)) finish(performed);
  }
}
