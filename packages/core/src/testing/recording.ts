import { inspect } from 'node:util';
import { BuswayError } from '../errors.js';
import { Changes, within } from '../support/promises.js';

const LAST_SHOWN = 5;

interface Entry {
  readonly topic: string;
  readonly data: unknown;
}

/** A list of what has happened so far, in which a test can wait for an entry. */
export class Recording<Item extends Entry> {
  readonly items: Item[] = [];
  readonly #changes = new Changes();

  add(item: Item): void {
    this.items.push(item);
    this.#changes.notify();
  }

  /**
   * Resolves to the first wanted item, whether it is already there or comes later.
   * @param complain Gives the message of the timeout's error.
   */
  async find(wanted: (item: Item) => boolean, timeoutMs: number, complain: () => string): Promise<Item> {
    let over = false;
    const found = this.#changes.until(() => over || this.items.some(wanted));
    await within(timeoutMs, found, () => {
      over = true;
      throw new BuswayError(complain(), { code: 'TIMEOUT' });
    });
    return this.items.find(wanted) as Item;
  }

  /** For a timeout's error: shows the latest items that pass `close`, or else the topics of all items. */
  describe(close: (item: Item) => boolean): string {
    const near = this.items.filter(close);
    if (near.length > 0) {
      const lines = near
        .slice(-LAST_SHOWN)
        .map(({ topic, data }) => `\n  ${topic}: ${inspect(data, { breakLength: Infinity, depth: 3 })}`);
      return `${near.length} did not match. The latest:${lines.join('')}`;
    }
    const topics = [...new Set(this.items.map(({ topic }) => topic))];
    return topics.length > 0 ? `Only these topics had any: ${topics.join(', ')}.` : 'No topic had any.';
  }
}
