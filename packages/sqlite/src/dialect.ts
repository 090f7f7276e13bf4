import { BECAUSE, byFlag, byValue, type Dialect, ignored, refused } from '@busway/core/internal';

const SHARED_FILE = { refused: 'Busway writes to the file, and shares it with other connections' };
const journalMode = byValue({ wal: {} }, { ignored: 'Busway needs the WAL mode' });

/** The parameters of SQLite's own `file:` URIs, and those of Prisma and of the clients for Go and Java. */
export const DIALECT: Dialect = {
  mode: byValue({
    rwc: {},
    rw: { ignored: 'To have a missing file refused, use ?provision=false' },
    ro: SHARED_FILE,
    memory: { refused: 'A database in memory would keep nothing. Name a file, or use memory://' },
  }),
  immutable: byFlag(SHARED_FILE),
  nolock: byFlag(SHARED_FILE),
  journal_mode: journalMode,
  _journal_mode: journalMode,
  ...ignored(BECAUSE.ownConnections, 'cache connection_limit'),
  ...ignored(BECAUSE.timesOut, 'pool_timeout socket_timeout timeout busy_timeout _busy_timeout'),
  ...ignored(BECAUSE.otherClient, 'foreign_keys _foreign_keys _fk _txlock'),
  ...refused('Open the database yourself, and pass it as sqlite({ client })', 'vfs _pragma'),
};
