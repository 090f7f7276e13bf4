import { tmpdir } from 'node:os';
import type { Broker, Recipe, StartOptions } from './broker.js';
import { dockerAnswers, startContainer } from './container.js';
import { BrokerUnavailable, mayInstall } from './install.js';
import { startLocal } from './local.js';
import { shutOutClouds } from './no-cloud.js';
import { refuseInQuickTier } from './quick-tier.js';
import { amqp } from './recipes/amqp.js';
import { aws } from './recipes/aws.js';
import { gcpPubSub } from './recipes/gcp-pubsub.js';
import { kafka } from './recipes/kafka.js';
import { moto } from './recipes/moto.js';
import { mqtt } from './recipes/mqtt.js';
import { nats } from './recipes/nats.js';
import { postgres } from './recipes/postgres.js';
import { redis } from './recipes/redis.js';
import { startSqlite } from './sqlite.js';

const RECIPES = {
  redis,
  nats,
  amqp,
  kafka,
  mqtt,
  aws,
  moto,
  'gcp-pubsub': gcpPubSub,
  postgres,
} satisfies Record<string, Recipe>;

type ServerName = keyof typeof RECIPES;
export type BrokerName = ServerName | 'sqlite';

const serverNames = Object.keys(RECIPES) as ServerName[];
export const brokerNames: BrokerName[] = [...serverNames, 'sqlite'];

export function isBrokerName(name: string): name is BrokerName {
  return brokerNames.some((known) => known === name);
}

/**
 * Takes the first of: `BUSWAY_TEST_<BROKER>_URL`, a container, a process of our own. `own: true`, or any
 * other setting but `durable`, asks for the last, for a test that kills or reconfigures its broker.
 */
export async function startBroker(
  name: BrokerName,
  options: StartOptions & { own?: boolean } = {},
): Promise<Broker> {
  if (name !== 'sqlite') refuseInQuickTier(name);
  const own =
    options.own ||
    options.login ||
    options.tls ||
    options.config ||
    options.websocket ||
    options.proxy === true;
  const url = givenUrl(name);
  const leaveRunning = async () => {};
  if (url && !own) return { url, stop: leaveRunning, [Symbol.asyncDispose]: leaveRunning };
  if (name === 'sqlite') return startSqlite();
  const recipe: Recipe = RECIPES[name];
  if (recipe.emulator) shutOutClouds();
  // An emulator's recipe corrects its faults, which its container would still have.
  return !own && !recipe.emulator && (await dockerAnswers())
    ? startContainer(recipe)
    : startLocal(name, recipe, options);
}

/** Whether this failure of `startBroker` may leave tests not run, rather than fail them. */
export function isExcused(name: BrokerName, error: unknown): error is BrokerUnavailable {
  if (name === 'sqlite') return false;
  const recipe: Recipe = RECIPES[name];
  return error instanceof BrokerUnavailable && (recipe.optional === true || !process.env.CI);
}

export interface MissingBroker {
  readonly name: BrokerName;
  readonly reason: string;
  /** Whether a given URL or a container can stand in, for the tests that need no process of their own. */
  readonly elsewhere: boolean;
}

/** The brokers that are not installed, where this user may not install them either. It starts none. */
export async function missingBrokers(): Promise<MissingBroker[]> {
  const missing: MissingBroker[] = [];
  for (const name of mayInstall() ? [] : serverNames) {
    try {
      await RECIPES[name].prepare({ folder: tmpdir(), port: 0 }, {});
    } catch (error) {
      if (!isExcused(name, error)) throw error;
      missing.push({
        name,
        reason: error.message,
        elsewhere:
          Boolean(givenUrl(name)) || (!(RECIPES[name] as Recipe).emulator && (await dockerAnswers())),
      });
    }
  }
  return missing;
}

function givenUrl(name: BrokerName): string | undefined {
  return process.env[`BUSWAY_TEST_${name.toUpperCase().replaceAll('-', '_')}_URL`];
}
