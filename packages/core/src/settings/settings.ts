import type { BusOptions } from '../api/bus-options.js';
import type { Logger } from '../api/logging.js';
import type { BusHooks } from '../api/middleware.js';
import type { CloseOptions } from '../api/subscription.js';
import {
  aDelay,
  aFunction,
  anObject,
  anything,
  aTimeout,
  checkOptions,
  flag,
  orInfinity,
  rule,
  wholeNumber,
} from '../config/check-options.js';
import { hideCredentials, hider } from '../support/secrets.js';
import { aCodec, json } from '../topics/codecs.js';
import { checkNamespace } from '../topics/names.js';
import { Namespace } from '../topics/namespace.js';
import { DEFAULT_LEASE_MS } from '../transport/lease-timing.js';
import { checkFeatureNames } from '../transport/requirements.js';
import type { Transport } from '../transport/transport.js';
import type { Clock } from './clock.js';
import { middlewareList } from './middleware-chains.js';
import { Reporter } from './reporter.js';
import { checkRetryOptions } from './retry-policy.js';

/** `BusOptions`, checked and with their defaults filled in. */
export type Settings = ReturnType<typeof settingsFrom>;

/** Several brokers count leases in whole seconds. */
const MIN_LEASE_MS = 1_000;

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
  requires: rule('a list of features, such as ["delay", "replay"]', Array.isArray),
  provision: flag,
  connectTimeoutMs: aTimeout,
  publishTimeoutMs: aTimeout,
  heartbeatMs: aTimeout,
  stallMs: orInfinity(aTimeout),
  leaseMs: rule(
    `a whole number from ${MIN_LEASE_MS} to ${DEFAULT_LEASE_MS}`,
    (value) => wholeNumber(MIN_LEASE_MS).accepts(value) && (value as number) <= DEFAULT_LEASE_MS,
  ),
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
  if (options.requires) checkFeatureNames(options.requires);
  if (options.retry) checkRetryOptions('connect()', options.retry);
}

/** What a bus's settings take from its transport. `sync://` and composites have little more than a name. */
export type BrokerFacts = Pick<Transport, 'name'> &
  Partial<Pick<Transport, 'address' | 'connectTimeoutMs' | 'secrets'>>;

export function settingsFrom(options: BusOptions, broker: BrokerFacts, clock: Clock) {
  checkBusOptions(options);
  return {
    driver: broker.name,
    address: broker.address,
    namespace: new Namespace(options.namespace),
    codec: options.codec ?? json,
    decoders: [...(options.decoders ?? [])],
    use: [...(options.use ?? [])],
    clock,
    retry: { ...options.retry },
    requires: [...(options.requires ?? [])],
    provision: options.provision ?? true,
    connectTimeoutMs: options.connectTimeoutMs ?? broker.connectTimeoutMs ?? 10_000,
    publishTimeoutMs: options.publishTimeoutMs ?? 30_000,
    heartbeatMs: options.heartbeatMs ?? 5_000,
    stallMs: options.stallMs ?? 20_000,
    leaseMs: options.leaseMs,
    maxPendingPublishes: options.maxPendingPublishes ?? 100_000,
    maxPendingBytes: options.maxPendingBytes ?? 64 * 1024 * 1024,
    reporter: new Reporter(options.logger, options.onError, (text) =>
      hideCredentials(hider(broker.secrets?.() ?? [])(text)),
    ),
  } as const;
}

export function logWarnings({ name, warnings = [] }: Transport, { reporter }: Settings): void {
  for (const warning of warnings) reporter.log('warn', { driver: name, warning }, 'check the configuration');
}

export function busHooks({ driver, address, namespace, reporter }: Settings): BusHooks {
  return { driver, address, namespace: namespace.name, logger: reporter.logger };
}

export function closeTimeoutMs(options: CloseOptions = {}): number {
  checkOptions('close()', options, { timeoutMs: aDelay });
  return options.timeoutMs ?? 30_000;
}
