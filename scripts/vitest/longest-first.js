import { BaseSequencer } from 'vitest/node';

const LONG = [
  /(aws|gcp-pubsub|amqp|kafka)\/.*conformance/,
  /\/conformance[^/]*$|\/examples\/|packaging\/src\/install|\.long\./,
  /\/(transport|driver|service|every-\w+|api-reports)\.test/,
];

function rank({ moduleId }) {
  const index = LONG.findIndex((pattern) => pattern.test(moduleId));
  return index < 0 ? LONG.length : index;
}

/** With no earlier run to go by, Vitest starts with the largest files, and the longest here are the smallest. */
export default class LongestFirst extends BaseSequencer {
  async sort(files) {
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}
