import type { Consumer, ConsumerRequest, DeliverySink } from '@busway/core/driver';
import type { DriverContext } from './driver-context.js';
import { Listener } from './listener.js';
import { toFilter } from './names.js';

const MISSED_WHILE_AWAY =
  'The broker kept nothing for this subscription while it was disconnected. To miss nothing, use a group and ' +
  '?groups=single-member.';

/** Puts a bus's broadcasts and at-most-once groups on one connection, where they can share it. */
export class Listeners {
  readonly #context: DriverContext;
  #shared: Listener | undefined;

  constructor(context: DriverContext) {
    this.#context = context;
  }

  async listen({ group, sources, previous }: ConsumerRequest, sink: DeliverySink): Promise<Consumer> {
    const prefix = group === undefined ? '' : `$share/${group}/`;
    const byFilter = new Map(sources.map(({ name }) => [prefix + toFilter(name), name]));
    const filters = [...byFilter.keys()];
    const shared = this.#shared?.shareable ? this.#shared : new Listener(this.#context);
    this.#shared = shared;
    // To the broker, a connection is one member of a group.
    const secondMember = group !== undefined && filters.some((filter) => shared.has(filter));
    const listener = secondMember ? new Listener(this.#context) : shared;
    try {
      await listener.add(sink, byFilter);
    } catch (error) {
      await Promise.allSettled([listener.remove(sink, filters)]);
      throw error;
    }
    if (previous && !sources[0]?.reply) sink.dropped(undefined, MISSED_WHILE_AWAY);
    return { stop: () => listener.stop(sink, filters), close: () => listener.remove(sink, filters) };
  }
}
