import {
  type Driver,
  invalidConfig,
  parameter,
  parseUrl,
  TLS_PARAMETERS,
  tlsFromUrl,
} from '@busway/core/driver';
import { aws } from './transport.js';

const PARAMETERS = {
  ...TLS_PARAMETERS,
  endpoint: parameter.text,
  account: parameter.text,
  region: parameter.text,
  profile: parameter.text,
};

/** Opens `aws://` URLs, such as `aws://eu-west-1`. `connect` loads it when it meets one. */
export const driver: Driver = {
  schemes: ['aws'],
  create(url) {
    const { scheme, username, password, hosts, path, parameters } = parseUrl(url, PARAMETERS);
    const { endpoint, account, profile } = parameters;
    const [region] = hosts;
    if (hosts.length > 1 || region?.port !== undefined || (region && parameters.region) || path !== '') {
      throw invalidConfig(
        'aws: the URL names one region, as in aws://eu-west-1. An address goes in ?endpoint=http://host:port.',
      );
    }
    if (!username !== !password) {
      throw invalidConfig(
        "aws: a login is an access key and its secret. Give both, or neither to use the SDK's credential chain.",
      );
    }
    return aws({
      region: (region?.host ?? parameters.region)?.toLowerCase(),
      credentials: username && password ? { accessKeyId: username, secretAccessKey: password } : undefined,
      endpoint,
      account,
      profile,
      tls: tlsFromUrl({ scheme, parameters }),
    });
  },
};
