import type { Bus } from './api/bus.js';
import { BrokerBus } from './bus/broker-bus.js';
import { SyncBus } from './bus/sync/sync-bus.js';
import { parameter } from './config/parameters.js';
import { parseUrl, splitBusUrl } from './config/url.js';
import { invalidConfig } from './errors.js';
import { Composite, ROLES, type Side } from './features/composites/composite.js';
import { LinkPair } from './features/composites/composite-connections.js';
import { findDriver } from './find-driver.js';
import { type BusOptions, checkBusOptions, settingsFrom } from './settings/settings.js';
import type { Transport } from './transport/transport.js';

type Config = { url: string } & BusOptions;

/** Picks the driver by the URL's scheme. With no argument, reads `BUSWAY_URL`. */
export function connect(url?: string, options?: BusOptions): Promise<Bus>;
/** Takes plain data, as parsed from a JSON or YAML file. */
export function connect(config: Config): Promise<Bus>;
/** Takes a transport built by hand, such as `redis({ client })`, or a `failover` or `migration`. */
export function connect(transport: Transport | Composite, options?: BusOptions): Promise<Bus>;
export async function connect(
  target?: string | Config | Transport | Composite,
  options: BusOptions = {},
): Promise<Bus> {
  if (target === undefined) return connectToUrl(process.env.BUSWAY_URL, options);
  if (typeof target === 'string') return connectToUrl(target, options);
  if (target instanceof URL) return connectToUrl(target.href, options);
  if (typeof target !== 'object' || target === null) {
    throw invalidConfig('connect() takes a URL, a configuration with a url, or a transport.');
  }
  if (target instanceof Composite) return connectToBoth(target, options);
  if ('capabilities' in target) return BrokerBus.open(target, settingsFrom(options, target));
  const { url, ...configured } = target;
  checkBusOptions(configured);
  return connectToUrl(url ?? process.env.BUSWAY_URL, { ...configured, ...options });
}

async function connectToUrl(url: unknown, options: BusOptions): Promise<Bus> {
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
    return new SyncBus(settingsFrom(merged, { name: scheme }));
  }
  const driver = await findDriver(scheme, driverUrl, options.drivers ?? []);
  const transport = driver.create(driverUrl);
  // An application's own driver may give a composite a URL.
  return transport instanceof Composite
    ? connectToBoth(transport, merged)
    : BrokerBus.open(transport, settingsFrom(merged, transport));
}

async function connectToBoth(composite: Composite, options: BusOptions): Promise<Bus> {
  checkBusOptions(options);
  const [preferred, other] = Composite.sidesOf(composite);
  const [first, second] = await Promise.all([resolveSide(preferred, options), resolveSide(other, options)]);
  for (const name of ['namespace', 'provision'] as const) {
    if (first.options[name] === second.options[name]) continue;
    throw invalidConfig(
      `${composite.mode}(): ${ROLES[composite.mode].join(' and ')} differ in ?${name}=. A bus has one; set it in the options of connect().`,
    );
  }
  const settings = settingsFrom(first.options, { name: composite.mode });
  const pair = new LinkPair(composite, [first.transport, second.transport], settings);
  await pair.open();
  return new BrokerBus(pair, settings);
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
  return {
    ...options,
    namespace: agreed('namespace', options.namespace, parameters.get('namespace')),
    provision: agreed('provision', options.provision, provision),
  };
}

/** To pick one silently could put messages in another environment's namespace. */
function agreed<T>(name: string, fromOptions: T | undefined, fromUrl: T | undefined): T | undefined {
  if (fromOptions !== undefined && fromUrl !== undefined && fromOptions !== fromUrl) {
    throw invalidConfig(
      `connect(): the URL and the options give different values for ${name}. Set it in one place.`,
    );
  }
  return fromOptions ?? fromUrl;
}
