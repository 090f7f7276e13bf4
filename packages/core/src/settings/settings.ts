import type { CloseOptions } from '../api/bus.js';
import { type BusHooks, type Middleware, middlewareList } from '../api/middleware.js';
import {
  aDelay,
  aFunction,
  anObject,
  anything,
  aTimeout,
  checkOptions,
  flag,
  rule,
  wholeNumber,
} from '../config/check-options.js';
import { aCodec, type Codec, json } from '../topics/codecs.js';
import { checkNamespace } from '../topics/names.js';
import { Namespace } from '../topics/namespace.js';
import type { Driver } from '../transport/transport.js';
import { type ErrorListener, type Logger, Reporter } from './reporter.js';
import { checkRetryOptions, type RetryOptions } from './retry-policy.js';

export interface BusOptions {
  /** One token, put before every name on the broker. Default: none, names are verbatim. */
  namespace?: string;
  /** Tried before any dynamic import; for bundlers and third-party schemes. */
  drivers?: readonly Driver[];
  /** For topics that name none. Default: `json`. */
  codec?: Codec;
  /** More decoders, chosen by a message's content type, such as a topic's former codec. The built-in ones need no listing. */
  decoders?: readonly Codec[];
  /** Outermost first. */
  use?: readonly Middleware[];
  /** Default for every group subscription. */
  retry?: RetryOptions;
  /** `false`: create nothing on the broker, and name what is missing. Default: `true`. */
  provision?: boolean;
  /** Default: 10,000. */
  connectTimeoutMs?: number;
  /** Default: 30,000. */
  publishTimeoutMs?: number;
  /** Unconfirmed publishes held before `OVERLOADED`. Default: 100,000. */
  maxPendingPublishes?: number;
  /** Default: 64 MiB. */
  maxPendingBytes?: number;
  /** Shaped like pino and `console`. Default: warnings and errors to `console`. */
  logger?: Logger;
  /** Errors that no caller awaits: failed attempts, lost connections, dropped messages. */
  onError?: ErrorListener;
}

/** `BusOptions`, checked and with their defaults. */
export type Settings = ReturnType<typeof settingsFrom>;

const BUS_RULES = {
  namespace: anything,
  drivers: rule('a list of drivers', (value) => {
    return (
      Array.isArray(value) &&
      value.every((item) => Array.isArray(item?.schemes) && aFunction.accepts(item.create))
    );
  }),
  codec: aCodec,
  decoders: rule('a list of codecs', (value) => Array.isArray(value) && value.every(aCodec.accepts)),
  use: middlewareList,
  retry: anObject,
  provision: flag,
  connectTimeoutMs: aTimeout,
  publishTimeoutMs: aTimeout,
  maxPendingPublishes: wholeNumber(1),
  maxPendingBytes: wholeNumber(1),
  logger: rule('an object with debug, info, warn and error methods', (value) =>
    (['debug', 'info', 'warn', 'error'] as const).every((level) =>
      aFunction.accepts((value as Logger | null)?.[level]),
    ),
  ),
  onError: aFunction,
};

export function checkBusOptions(options: BusOptions): void {
  checkOptions('connect()', options, BUS_RULES);
  if (options.namespace !== undefined) checkNamespace(options.namespace);
  if (options.retry) checkRetryOptions('connect()', options.retry);
}

export function settingsFrom(options: BusOptions, broker: { name: string; address?: string }) {
  checkBusOptions(options);
  return {
    driver: broker.name,
    address: broker.address,
    namespace: new Namespace(options.namespace),
    codec: options.codec ?? json,
    decoders: [...(options.decoders ?? [])],
    use: [...(options.use ?? [])],
    /** These two are for a test bus. Its middleware goes inside all other. */
    innermost: [] as readonly Middleware[],
    instantRetries: false as boolean,
    retry: { ...options.retry },
    provision: options.provision ?? true,
    connectTimeoutMs: options.connectTimeoutMs ?? 10_000,
    publishTimeoutMs: options.publishTimeoutMs ?? 30_000,
    maxPendingPublishes: options.maxPendingPublishes ?? 100_000,
    maxPendingBytes: options.maxPendingBytes ?? 64 * 1024 * 1024,
    reporter: new Reporter(options.logger, options.onError),
  } as const;
}

export function busHooks({ driver, address, namespace, reporter }: Settings): BusHooks {
  return { driver, address, namespace: namespace.name, logger: reporter.logger };
}

export function closeTimeoutMs(options: CloseOptions = {}): number {
  checkOptions('close()', options, { timeoutMs: aDelay });
  return options.timeoutMs ?? 30_000;
}
