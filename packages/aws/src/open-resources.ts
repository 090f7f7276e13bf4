interface Closable {
  close(): Promise<void>;
}

/** The consumers and dead-letter cursors of one connection, which must not outlive it. */
export class OpenResources {
  readonly #open = new Set<Closable>();
  #closed = false;

  /** Makes the resource's `close` run once, whether core or the connection calls it first. */
  add<Resource extends Closable>(resource: Resource): Resource {
    const close = resource.close.bind(resource);
    let closing: Promise<void> | undefined;
    resource.close = () => {
      closing ??= close().finally(() => this.#open.delete(resource));
      return closing;
    };
    this.#open.add(resource);
    if (this.#closed) void this.close();
    return resource;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.allSettled(Array.from(this.#open, (resource) => resource.close()));
  }
}
