import { type Driver, invalidConfig, parameter, parseUrl } from '@busway/core/driver';
import { gcpPubSub } from './transport.js';

/** Opens `gcppubsub://` URLs, such as `gcppubsub://my-project`. `connect` loads it when it meets one. */
export const driver: Driver = {
  schemes: ['gcppubsub'],
  create(text) {
    const { hosts, username, password, path, parameters } = parseUrl(text, { endpoint: parameter.text });
    if (username !== undefined || password !== undefined) {
      throw invalidConfig(
        'gcppubsub://: the URL takes no login. Use Application Default Credentials, or pass `credentials` to gcpPubSub().',
      );
    }
    const [project] = hosts;
    if (!project || project.port !== undefined || hosts.length > 1 || path !== '') {
      throw invalidConfig(
        'gcppubsub://: name one project, as in gcppubsub://my-project or gcppubsub://my-project?endpoint=localhost:8085.',
      );
    }
    return gcpPubSub({ projectId: project.host, apiEndpoint: parameters.endpoint });
  },
};
