import { type Driver, invalidConfig, parameter } from '@busway/core/driver';
import { parseUrlInDialect, refused } from '@busway/core/internal';
import { gcpPubSub } from './transport.js';

const DIALECT = refused(
  'This driver takes no TLS settings: Google is always reached over verified TLS, and an emulator without TLS. ' +
    'To trust a private authority, set GRPC_DEFAULT_SSL_ROOTS_FILE_PATH and NODE_EXTRA_CA_CERTS',
  'tls ssl ca cert key rejectUnauthorized',
);

/** Opens `gcppubsub://` URLs, such as `gcppubsub://my-project`. `connect` loads it when it meets one. */
export const driver: Driver = {
  schemes: ['gcppubsub'],
  create(text) {
    const { hosts, username, password, path, parameters } = parseUrlInDialect(
      text,
      { endpoint: parameter.text },
      DIALECT,
    );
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
