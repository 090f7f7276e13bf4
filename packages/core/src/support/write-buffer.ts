/**
 * Joins text and bytes for one write. Text is encoded as late as possible, because one large conversion is
 * faster than many small ones.
 */
export class WriteBuffer {
  readonly #chunks: Uint8Array[] = [];
  #text = '';

  /** Appends bytes, or a string that will be encoded as UTF-8. */
  add(piece: string | Uint8Array): void {
    if (typeof piece === 'string') this.#text += piece;
    else {
      this.#chunks.push(Buffer.from(this.#text), piece);
      this.#text = '';
    }
  }

  joined(): string | Buffer {
    return this.#chunks.length === 0 ? this.#text : Buffer.concat([...this.#chunks, Buffer.from(this.#text)]);
  }
}
