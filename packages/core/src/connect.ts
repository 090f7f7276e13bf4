import type { Bus } from './api/bus.js';
import type { BusOptions } from './api/bus-options.js';
import { BrokerBus } from './bus/broker-bus.js';
import { SyncBus } from './bus/sync/sync-bus.js';
import { parameter } from './config/parameters.js';
import { parseUrl, splitBusUrl } from './config/url.js';
import type { MessageSourceFactory } from './deliver/consume/message-source.js';
import { invalidConfig } from './errors.js';
import { type Composite, isComposite, ROLES, type Side, sidesOf } from './features/composites/composite.js';
import { CompositeConnections } from './features/composites/composite-connections.js';
import { CompositeConsumer } from './features/composites/composite-consumer.js';
import { findDriver } from './find-driver.js';
import type { Clock } from './settings/clock.js';
import { systemClock } from './settings/clock.js';
import { checkBusOptions, logWarnings, settingsFrom } from './settings/settings.js';
import { isUrl } from './support/realms.js';
import { checkRequirements, type Feature } from './transport/requirements.js';
import type { Transport } from './transport/transport.js';

type Config = { url: string } & BusOptions;
type Target = string | Config | Transport | Composite;

/**
 * Connects to the broker that the URL names, and resolves once it has accepted the login. The URL's scheme
 * picks the driver, whose package must be installed. With no URL, it reads the environment variable
 * `BUSWAY_URL`.
 *
 * @example
 * ```ts
 * import { connect } from '@busway/core';
 *
 * const bus = await connect('redis://localhost', { namespace: 'prod' });
 * await bus.publish('greetings', 'hello');
 * await bus.close();
 * ```
 */
export function connect(url?: string, options?: BusOptions): Promise<Bus>;
/** Connects with the URL and the options in one object, such as one parsed from a JSON or YAML file. */
export function connect(config: Config): Promise<Bus>;
/** Connects through a driver's factory, such as `redis({ client })`, or through `failover` or `migration`. */
export function connect(transport: Transport | Composite, options?: BusOptions): Promise<Bus>;
export function connect(target?: Target, options?: BusOptions): Promise<Bus> {
  return connectWithClock(systemClock, target, options);
}

/** `connect`, for tests that control the time. */
export async function connectWithClock(
  clock: Clock,
  target?: Target,
  options: BusOptions = {},
): Promise<Bus> {
  if (target === undefined) return connectToUrl(clock, process.env.BUSWAY_URL, options);
  if (typeof target === 'string') return connectToUrl(clock, target, options);
  if (isUrl(target)) return connectToUrl(clock, target.href, options);
  if (typeof target !== 'object' || target === null) {
    throw invalidConfig('connect() takes a URL, a configuration with a url, or a transport.');
  }
  if (isComposite(target)) return connectToBoth(clock, target, options);
  if ('capabilities' in target) return BrokerBus.open(target, settingsFrom(options, target, clock));
  const { url, ...configured } = target;
  checkBusOptions(configured);
  return connectToUrl(clock, url ?? process.env.BUSWAY_URL, { ...configured, ...options });
}

async function connectToUrl(clock: Clock, url: unknown, options: BusOptions): Promise<Bus> {
  checkBusOptions(options);
  if (typeof url !== 'string' || url.trim() === '') {
    throw invalidConfig(
      'connect() has no URL. Pass one, such as "memory://" or "redis://localhost", or set BUSWAY_URL.',
    );
  }
  const { scheme, driverUrl, busParameters } = splitBusUrl(url);
  const merged = withBusParameters(options, busParameters);
  if (scheme === 'sync') {
    parseUrl(driverUrl, {});
    return new SyncBus(settingsFrom(merged, { name: scheme }, clock), merged.publishTimeoutMs);
  }
  const driver = await findDriver(scheme, driverUrl, options.drivers ?? []);
  const transport = driver.create(driverUrl);
  // A driver that the application passes in may turn a URL into a failover or a migration.
  return isComposite(transport)
    ? connectToBoth(clock, transport, merged)
    : BrokerBus.open(transport, settingsFrom(merged, transport, clock));
}

async function connectToBoth(clock: Clock, composite: Composite, options: BusOptions): Promise<Bus> {
  checkBusOptions(options);
  const [preferred, other] = sidesOf(composite);
  const [first, second] = await Promise.all([resolveSide(preferred, options), resolveSide(other, options)]);
  for (const name of ['namespace', 'provision'] as const) {
    if (first.options[name] === second.options[name]) continue;
    throw invalidConfig(
      `${composite.mode}(): ${ROLES[composite.mode].join(' and ')} differ in ?${name}=. A bus has one; set it in the options of connect().`,
    );
  }
  const transports = [first.transport, second.transport] as const;
  const both = {
    name: composite.mode,
    connectTimeoutMs: first.transport.connectTimeoutMs ?? second.transport.connectTimeoutMs,
    secrets: () => transports.flatMap((transport) => transport.secrets?.() ?? []),
  };
  const requires = [first, second].flatMap((side) => side.options.requires ?? []);
  const settings = settingsFrom({ ...first.options, requires }, both, clock);
  for (const transport of transports) logWarnings(transport, settings);
  const connections = new CompositeConnections(composite, transports, settings);
  checkRequirements(connections.transport, settings.requires);
  await connections.open();
  const messageSourceFor: MessageSourceFactory = (config, target) =>
    new CompositeConsumer(config, connections, target);
  return new BrokerBus({ connections, messageSourceFor }, settings);
}

async function resolveSide(
  side: Side,
  options: BusOptions,
): Promise<{ transport: Transport; options: BusOptions }> {
  if (typeof side !== 'string' && 'capabilities' in side) return { transport: side, options };
  const { scheme, driverUrl, busParameters } = splitBusUrl(String(side));
  if (scheme === 'sync')
    throw invalidConfig('sync:// is no broker, so it cannot be one of two. Use memory://.');
  const driver = await findDriver(scheme, driverUrl, options.drivers ?? []);
  return { transport: driver.create(driverUrl), options: withBusParameters(options, busParameters) };
}

function withBusParameters(options: BusOptions, parameters: ReadonlyMap<string, string>): BusOptions {
  const provisionText = parameters.get('provision');
  const provision = provisionText === undefined ? undefined : parameter.flag.parse(provisionText);
  if (provisionText !== undefined && provision === undefined) {
    throw invalidConfig(`?provision= must be ${parameter.flag.expected}.`);
  }
  // The names are checked with the other options.
  const required = (parameters.get('requires')?.split(',') ?? []).map((name) => name.trim() as Feature);
  return {
    ...options,
    requires: [...(options.requires ?? []), ...required],
    namespace: agreed('namespace', options.namespace, parameters.get('namespace')),
    provision: agreed('provision', options.provision, provision),
  };
}

/**
 * Refuses two different values, because picking one silently could put messages in another environment's
 * namespace.
 */
function agreed<T>(name: string, fromOptions: T | undefined, fromUrl: T | undefined): T | undefined {
  if (fromOptions !== undefined && fromUrl !== undefined && fromOptions !== fromUrl) {
    throw invalidConfig(
      `connect(): the URL and the options give different values for ${name}. Set it in one place.`,
    );
  }
  return fromOptions ?? fromUrl;
}
