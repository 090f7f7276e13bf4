import { type BusHooks, BuswayError, RetryError, type SubscriptionHooks } from '@busway/core';
import { isPattern, matcher } from '@busway/core/driver';
import { isError } from '@busway/core/internal';
import type { Attributes } from '@opentelemetry/api';
import { ATTR, type Operation, OTHER, systemOf } from './conventions.js';

const MAX_ERROR_TYPES = 50;
const HOST_AND_PORT = /^(?:\[([\da-f:.]+)\]|([\w.-]+)):(\d+)(?:$|[,/ ])/i;
const CLASS_NAME = /^[A-Za-z_]\w{0,63}$/;

/** Makes the attributes that metrics share with spans, each from a bounded set of values. */
export class Labels {
  readonly #template: ((topic: string) => string | undefined) | undefined;
  readonly #topic: (name: string) => string;
  readonly #subscriber: (name: string) => string;
  readonly #errorType = bounded(MAX_ERROR_TYPES);

  constructor(maxNames: number, template: ((topic: string) => string | undefined) | undefined) {
    this.#template = template;
    this.#topic = bounded(maxNames);
    this.#subscriber = bounded(maxNames);
  }

  destination(bus: BusHooks, topic: string, pattern?: string): Attributes {
    const template = this.#template?.(topic) ?? pattern;
    const name =
      template === undefined ? ATTR.MESSAGING_DESTINATION_NAME : ATTR.MESSAGING_DESTINATION_TEMPLATE;
    return { [name]: this.#topic(onBroker(bus, template ?? topic)) };
  }

  subscriber(subscription: SubscriptionHooks): Attributes {
    const { group, name, topics } = subscription;
    // A broadcast without a name is called after its first source, with a number that grows for ever.
    const lasting = name.replace(/:\d+$/, '') === topics[0] ? topics[0] : name;
    return {
      ...brokerAttributes(subscription, 'process'),
      ...(group && { [ATTR.MESSAGING_CONSUMER_GROUP_NAME]: this.#subscriber(onBroker(subscription, group)) }),
      ...(name !== group && { [ATTR.MESSAGING_DESTINATION_SUBSCRIPTION_NAME]: this.#subscriber(lasting) }),
    };
  }

  errorType(error: unknown): string {
    // A failed batch, and middleware that only sets the delay, wrap the error that matters.
    const actual = error instanceof RetryError && error.cause !== undefined ? error.cause : error;
    if (actual instanceof BuswayError) return actual.code;
    if (!isError(actual)) return OTHER;
    const name = actual.name === 'Error' ? actual.constructor.name : actual.name;
    return CLASS_NAME.test(name) ? this.#errorType(name) : OTHER;
  }
}

export function brokerAttributes({ driver, address }: BusHooks, operation: Operation): Attributes {
  const [, ipv6, host = ipv6, port] = HOST_AND_PORT.exec(address ?? '') ?? [];
  return {
    [ATTR.MESSAGING_SYSTEM]: systemOf(driver, operation),
    ...(host && { [ATTR.SERVER_ADDRESS]: host, [ATTR.SERVER_PORT]: Number(port) }),
  };
}

export function onBroker({ namespace }: BusHooks, name: string): string {
  return namespace === undefined ? name : `${namespace}.${name}`;
}

/** Finds the pattern, if any, through which a subscription gets a topic. */
export function patternFinder(sources: readonly string[]): (topic: string) => string | undefined {
  const patterns = sources.filter(isPattern).map((pattern) => ({ pattern, matches: matcher(pattern) }));
  return (topic) => patterns.find(({ matches }) => matches(topic))?.pattern;
}

function bounded(max: number): (value: string) => string {
  const seen = new Set<string>();
  return (value) => {
    if (seen.size < max) seen.add(value);
    return seen.has(value) ? value : OTHER;
  };
}
