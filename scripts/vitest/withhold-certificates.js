/**
 * With `NODE_EXTRA_CA_CERTS` set, Node parses every root certificate as it starts, which takes longer than the rest
 * of its start. The tests start hundreds of processes that only talk to loopback, so they do not get the variable.
 * `restore-certificates.js` gives it back to the tests that use the npm registry.
 */
export function withholdExtraCertificates() {
  const { env } = process;
  const brokerIsGiven = Object.keys(env).some((name) => /^BUSWAY_TEST_\w+_URL$/.test(name));
  if (!env.NODE_EXTRA_CA_CERTS || brokerIsGiven || env.DOCKER_HOST) return;
  env.BUSWAY_TEST_CA_CERTS = env.NODE_EXTRA_CA_CERTS;
  delete env.NODE_EXTRA_CA_CERTS;
}
