import { type Driver, invalidConfig, parameter, parseUrl } from '@busway/core/driver';
import { sqlite } from './transport.js';

const PARAMETERS = {
  synchronous: parameter.oneOf('normal', 'full'),
  retention: parameter.duration,
  poll: parameter.duration,
};

/** The driver for `sqlite:`. `connect` finds it by itself; in a bundle, pass it in `drivers`. */
export const driver: Driver = {
  schemes: ['sqlite'],
  create(url) {
    const [, file = '', query = ''] = /^\s*sqlite:(?:\/\/)?([^?]*)(.*)$/is.exec(url) ?? [];
    const { synchronous, retention, poll } = parseUrl(`sqlite://${query}`, PARAMETERS).parameters;
    return sqlite({ path: toPath(file), synchronous, retentionMs: retention, pollMs: poll });
  },
};

function toPath(file: string): string {
  if (file === '')
    throw invalidConfig('sqlite: name a file, as in sqlite:bus.db or sqlite:///var/lib/bus.db.');
  try {
    // As in sqlite:///C:/data/bus.db and sqlite:///:memory:.
    return decodeURIComponent(file).replace(/^\/(?=[a-z]:[\\/]|:memory:$)/i, '');
  } catch {
    throw invalidConfig(
      'sqlite: the path has a "%" that starts no valid escape. Write a percent sign as %25.',
    );
  }
}
