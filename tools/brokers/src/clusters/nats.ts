import type { Recipe } from '../broker.js';
import { startLocal } from '../local.js';
import { ask, freePort, LOOPBACK } from '../ports.js';
import { nats } from '../recipes/nats.js';
import { type ClusterRecipe, forEachNode, hostsOf } from './cluster.js';

/** Each server's name is its index in `nodes`. */
export const natsCluster: ClusterRecipe = async (keep) => {
  const routePorts = await forEachNode(freePort);
  const routes = routePorts.map((port) => `"nats://${LOOPBACK}:${port}"`);
  const nodes = await forEachNode(async (index) => {
    const monitorPort = await freePort();
    const config = `server_name: "${index}"
      http: "${LOOPBACK}:${monitorPort}"
      cluster { name: busway, listen: "${LOOPBACK}:${routePorts[index]}", routes: [${routes}] }`;
    // Healthy means that JetStream has a leader, and that this server has caught up with it.
    const ready = async () => / 200 /.test(String(await ask(monitorPort, 'GET /healthz HTTP/1.0\r\n\r\n')));
    const recipe: Recipe = {
      ...nats,
      prepare: async (...args) => ({ ...(await nats.prepare(...args)), ready }),
    };
    return keep(startLocal('nats', recipe, { config }));
  });
  return { url: `nats://${hostsOf(nodes)}?replicas=${nodes.length}`, nodes };
};
