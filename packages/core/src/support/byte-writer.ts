/** Writes a binary protocol into one buffer that grows. Numbers are big-endian, and a string stands for its UTF-8. */
export class ByteWriter {
  #buffer: Buffer;
  #length = 0;

  constructor(expectedBytes: number) {
    this.#buffer = Buffer.allocUnsafe(expectedBytes);
  }

  get length(): number {
    return this.#length;
  }

  /** The bytes written so far, sharing the writer's memory. */
  get written(): Buffer {
    return this.#buffer.subarray(0, this.#length);
  }

  uint8(value: number): this {
    const at = this.#grow(1);
    this.#buffer.writeUInt8(value, at);
    return this;
  }

  uint16(value: number): this {
    const at = this.#grow(2);
    this.#buffer.writeUInt16BE(value, at);
    return this;
  }

  uint32(value: number): this {
    return this.fillUint32(this.#grow(4), value);
  }

  uint64(value: number): this {
    return this.uint32(Math.floor(value / 2 ** 32)).uint32(value % 2 ** 32);
  }

  /** Writes a variable-length integer: seven bits in each byte, with the lowest bits first. */
  varint(value: number): this {
    return value < 0x80 ? this.uint8(value) : this.uint8((value & 0x7f) | 0x80).varint(value >>> 7);
  }

  /** @param size The exact length of `piece` in bytes. */
  bytes(piece: string | Uint8Array, size = Buffer.byteLength(piece)): this {
    const at = this.#grow(size);
    if (typeof piece === 'string') this.#buffer.write(piece, at, size);
    else this.#buffer.set(piece, at);
    return this;
  }

  /** Reserves four bytes for a number that is known only later, and returns their offset. */
  reserveUint32(): number {
    return this.#grow(4);
  }

  fillUint32(at: number, value: number): this {
    this.#buffer.writeUInt32BE(value, at);
    return this;
  }

  /** Writes, into the four bytes reserved at `at`, how many bytes follow them. */
  fillSize(at: number): this {
    return this.fillUint32(at, this.#length - at - 4);
  }

  /** Returns where the new bytes start. */
  #grow(size: number): number {
    const at = this.#length;
    this.#length += size;
    if (this.#length > this.#buffer.length) {
      const larger = Buffer.allocUnsafe(Math.max(this.#length, 2 * this.#buffer.length));
      this.#buffer.copy(larger, 0, 0, at);
      this.#buffer = larger;
    }
    return at;
  }
}

export function varintSize(value: number): number {
  return value < 0x80 ? 1 : 1 + varintSize(value >>> 7);
}
