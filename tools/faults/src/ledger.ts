import { closeSync, openSync, readSync, writeSync } from 'node:fs';

// One file that all processes append to, which puts their entries in one order and outlives a kill.

interface About {
  readonly topic: string;
  readonly key: string;
  readonly number: number;
}

export type Entry =
  | (About & { readonly kind: 'confirmed' | 'failed'; readonly sentAt: number })
  | (About & { readonly kind: 'handled'; readonly member: number });

export function ledgerWriter(path: string): (entry: Entry) => void {
  const file = openSync(path, 'a');
  return (entry) => void writeSync(file, `${JSON.stringify(entry)}\n`);
}

/** Each `read` gives the entries that are new. */
export function ledgerReader(path: string): Disposable & { read(): Generator<Entry> } {
  const file = openSync(path, 'a+');
  const buffer = Buffer.alloc(1024 * 1024);
  let position = 0;
  return {
    *read() {
      for (;;) {
        const text = buffer.toString('latin1', 0, readSync(file, buffer, 0, buffer.length, position));
        const end = text.lastIndexOf('\n');
        if (end < 0) return;
        position += end + 1;
        // A kill may cut a write short, and the next entry then follows on its line.
        for (const line of text.slice(0, end).split('\n'))
          yield JSON.parse(line.slice(line.lastIndexOf('{')));
      }
    },
    [Symbol.dispose]: () => closeSync(file),
  };
}
