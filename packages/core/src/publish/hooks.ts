import type { Logger } from '../api/logging.js';
import type { BusHooks, PublishHooks } from '../api/middleware.js';
import type { Publication } from './publication.js';

/** What `publish` middleware is told. The signal is created on first use, as most middleware never reads it. */
export class PublicationHooks implements PublishHooks {
  readonly logger: Logger;
  readonly driver: string;
  readonly address: string | undefined;
  readonly namespace: string | undefined;
  readonly relayed: boolean;
  readonly #publication: Publication;
  #signal: AbortSignal | undefined;

  constructor(bus: BusHooks, publication: Publication) {
    this.logger = bus.logger;
    this.driver = bus.driver;
    this.address = bus.address;
    this.namespace = bus.namespace;
    this.relayed = publication.extras?.original !== undefined;
    this.#publication = publication;
  }

  get signal(): AbortSignal {
    if (!this.#signal) {
      const controller = new AbortController();
      this.#publication.promise.catch((error) => controller.abort(error));
      this.#signal = controller.signal;
    }
    return this.#signal;
  }
}
