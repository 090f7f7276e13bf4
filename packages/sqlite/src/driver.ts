import { isAbsolute } from 'node:path';
import { type Driver, invalidConfig, parameter } from '@busway/core/driver';
import { parseUrlInDialect, withUrlSettings } from '@busway/core/internal';
import { DIALECT } from './dialect.js';
import { sqlite } from './transport.js';

const PARAMETERS = {
  synchronous: parameter.oneOf('normal', 'full'),
  retention: parameter.duration,
  poll: parameter.duration,
};

/** The driver for `sqlite:`. `connect` finds it by itself; in a bundle, pass it in `drivers`. */
export const driver: Driver = {
  schemes: ['sqlite', 'sqlite3', 'file'],
  create(text) {
    const [, scheme = 'sqlite', file = '', query = ''] =
      /^\s*(sqlite3?|file):([^?]*)(.*)$/is.exec(text) ?? [];
    const url = parseUrlInDialect(`sqlite://${query}`, PARAMETERS, DIALECT);
    const { synchronous, retention, poll } = url.parameters;
    const path = scheme.toLowerCase() === 'file' ? fileUrlToPath(file) : toPath(file.replace(/^\/\//, ''));
    return withUrlSettings(sqlite({ path, synchronous, retentionMs: retention, pollMs: poll }), url);
  },
};

/** Prisma counts a relative path from its schema's folder, so taking one could open another file than Prisma's. */
function fileUrlToPath(file: string): string {
  const local = file.replace(/^\/\/(localhost)?(?=\/)/i, '');
  const path = toPath(local);
  if (path === ':memory:' || (isAbsolute(path) && !local.startsWith('//'))) return path;
  throw invalidConfig(
    'sqlite: a file: URL needs an absolute path on this machine, since tools count a relative one from different ' +
      'folders. For a path from the working folder, write sqlite:./prisma/dev.db.',
  );
}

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
