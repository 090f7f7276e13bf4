import type { Broker } from '../broker.js';

export const CLUSTER_SIZE = 3;

export interface Cluster extends AsyncDisposable {
  /** Lists every host that a client may start from. */
  readonly url: string;
  /** The servers that hold messages, each with its `control`. */
  readonly nodes: readonly Broker[];
  /** RabbitMQ only. It needs the first node to be up. */
  quorumQueues?(): Promise<QuorumQueue[]>;
  stop(): Promise<void>;
}

export interface QuorumQueue {
  readonly name: string;
  readonly leader: Broker | undefined;
  /** How many of its replicas are up. */
  readonly online: number;
}

/** Notes a process as it starts, so that it stops with the cluster, or when the cluster fails to form. */
export type Keep = (starting: Promise<Broker>) => Promise<Broker>;

/** How to form one kind of cluster. */
export type ClusterRecipe = (keep: Keep) => Promise<Pick<Cluster, 'url' | 'nodes' | 'quorumQueues'>>;

export function forEachNode<T>(make: (index: number) => Promise<T>): Promise<T[]> {
  return Promise.all(Array.from({ length: CLUSTER_SIZE }, (_, index) => make(index)));
}

export function hostsOf(nodes: readonly Broker[]): string {
  return nodes.map(({ url }) => new URL(url).host).join(',');
}
