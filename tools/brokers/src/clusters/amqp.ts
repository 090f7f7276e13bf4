import { randomBytes } from 'node:crypto';
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Broker, Recipe } from '../broker.js';
import { requireProgram, run } from '../install.js';
import { startLocal } from '../local.js';
import { ask, LOOPBACK } from '../ports.js';
import { amqp } from '../recipes/amqp.js';
import { CLUSTER_SIZE, type ClusterRecipe, hostsOf, type QuorumQueue } from './cluster.js';

const LIST_NAMES = Buffer.from('\0\x01n');

const listQueues = (node: string) => `
  Call = fun(Function, Arguments) -> rpc:call('${node}', rabbit_amqqueue, Function, Arguments, 20000) end,
  [io:format("~s ~s ~b~n", [Name, Leader, length(Online)])
    || Queue <- Call(list_by_type, [quorum]),
       [{name, {_, _, _, Name}}, {leader, Leader}, {online, Online}] <- [Call(info, [Queue, [name, leader, online]])]],
  halt().`;

/** Erlang nodes find each other through it, so it must outlive each of them. */
const portMapper: Recipe = {
  ...amqp,
  prepare: async ({ port }) => ({
    command: await requireProgram('epmd', 'rabbitmq-server'),
    args: ['-address', LOOPBACK, '-port', String(port)],
    ready: async () => (await ask(port, LIST_NAMES)).length > 0,
  }),
};

/** Each node is called `busway<its port>@localhost`. */
export const amqpCluster: ClusterRecipe = async (keep) => {
  const mapper = await keep(startLocal('epmd', portMapper, {}));
  const cookie = randomBytes(16).toString('hex');
  const names: string[] = [];

  const node: Recipe = {
    ...amqp,
    async prepare(place, options) {
      const launch = await amqp.prepare(place, options);
      const peers = `-rabbit cluster_nodes {[${names}],disc}`;
      names.push(launch.env?.RABBITMQ_NODENAME as string);
      return {
        ...launch,
        env: {
          ...launch.env,
          ERL_EPMD_PORT: new URL(mapper.url).port,
          RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS: peers,
        },
        async initialize() {
          await launch.initialize?.();
          const file = join(place.folder, '.erlang.cookie');
          await rm(file);
          await writeFile(file, cookie, { mode: 0o400 });
        },
      };
    },
  };

  // One at a time, as nodes that start together may each found a cluster.
  const nodes: Broker[] = [];
  while (nodes.length < CLUSTER_SIZE) nodes.push(await keep(startLocal('amqp', node, {})));

  /** AMQP has no way to ask this, so a short-lived Erlang node does. */
  async function quorumQueues(): Promise<QuorumQueue[]> {
    const args = ['-noinput', '-hidden', '-sname', `asker${process.pid}@localhost`, '-setcookie', cookie];
    const quiet = ['-start_epmd', 'false', '-dist_listen', 'false', '+S', '1', '+sbwt', 'none'];
    const env = { ...process.env, ERL_EPMD_PORT: new URL(mapper.url).port, ERL_CRASH_DUMP_SECONDS: '0' };
    const { stdout } = await run('erl', [...args, ...quiet, '-eval', listQueues(names[0] as string)], {
      env,
    });
    return Array.from(stdout.matchAll(/^(\S+) (\S+) (\d+)$/gm), ([, name = '', leader = '', online]) => ({
      name,
      leader: nodes[names.indexOf(leader)],
      online: Number(online),
    }));
  }
  return { url: `amqp://${hostsOf(nodes)}`, nodes, quorumQueues };
};
