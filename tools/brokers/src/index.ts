export type { Broker, BrokerControl, Network } from './broker.js';
export { makeCertificates, selfSignedPem } from './certificate.js';
export type { Cluster } from './clusters/cluster.js';
export { type ClusterName, startCluster } from './clusters/start.js';
export { BrokerUnavailable, requireProgram } from './install.js';
export { shutOutClouds } from './no-cloud.js';
export { freePort } from './ports.js';
export { kafkaRuntime } from './recipes/kafka-jars.js';
export {
  type BrokerName,
  brokerNames,
  isBrokerName,
  isExcused,
  missingBrokers,
  startBroker,
} from './start.js';
