import { appendFile, chown, readFile, realpath, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Launch, Login, Recipe } from '../broker.js';
import { cachedFolder } from '../cache.js';
import type { Certificates } from '../certificate.js';
import { findProgram, requireProgram, run } from '../install.js';
import { ask, LOOPBACK } from '../ports.js';

/** The StartupMessage of protocol 3.0. */
const STARTUP = '\0\0\0\x17\0\x03\0\0user\0postgres\0\0';
const AUTHENTICATION = 'R';
const INITDB = ['--username=postgres', '--encoding=UTF8', '--no-locale', '--no-sync'];

const SETTINGS = [
  `listen_addresses = '${LOOPBACK}'`,
  "unix_socket_directories = ''",
  'max_connections = 400',
  // In the data folder, since a crash leaves what is in /dev/shm behind.
  'dynamic_shared_memory_type = mmap',
];

export const postgres: Recipe = {
  container: { service: 'postgres', port: 5432 },
  url: (host, port) => `postgres://postgres@${host}:${port}/postgres`,
  async prepare({ folder, port }, { login, guest, tls, config = '' }) {
    const initdb = await realpath(await requireProgram('initdb', 'postgresql'));
    const command = join(dirname(initdb), 'postgres');
    const data = join(folder, 'data');
    const user = process.getuid?.() === 0 ? await nobody() : undefined;
    const asUser = { ...user, cwd: folder };
    return {
      command,
      args: ['-D', data, '-p', String(port)],
      ...(user && { user }),
      async initialize() {
        if (user) await chown(folder, user.uid, user.gid);
        const method = login ? 'scram-sha-256' : 'trust';
        // `initdb` takes several times as long as a copy of its result. An upgrade changes the program's date.
        const name = `postgres-${(await stat(command)).mtime.getTime()}-${method}-${process.getuid?.()}`;
        const empty = await cachedFolder(name, async (scratch) => {
          // It cannot write to root's cache as `nobody`, so it works in the broker's folder.
          await run(initdb, [...INITDB, `--auth-host=${method}`, join(folder, 'empty')], asUser);
          await run('mv', [join(folder, 'empty'), scratch]);
          return join(scratch, 'empty');
        });
        await run('cp', ['-Rp', empty, data]);
        if (login) {
          const session = run(
            command,
            ['--single', '-D', data, '-c', 'exit_on_error=on', 'postgres'],
            asUser,
          );
          session.child.stdin?.end((guest ? role('CREATE', guest) : '') + createOwner(login));
          await session;
        }
        await appendFile(join(data, 'postgresql.conf'), `${[...SETTINGS, config].join('\n')}\n`);
        if (tls) await turnOnTls(data, tls, method, user);
      },
      tlsPort: tls && port,
      changeLogin: (changed) =>
        run(
          join(dirname(initdb), 'psql'),
          ['-X', '-h', LOOPBACK, '-p', String(port), '-c', role('ALTER', changed), 'postgres'],
          {
            env: { PGUSER: login?.username, PGPASSWORD: login?.password, PGSSLMODE: 'disable' },
          },
        ),
      async ready() {
        if (!String(await ask(port, STARTUP)).startsWith(AUTHENTICATION)) return false;
        await releaseSharedMemory(data);
        return true;
      },
    };
  },
};

/** Postgres refuses to run as root. */
async function nobody(): Promise<Launch['user']> {
  const id = async (flag: string) => Number((await run('id', [flag, 'nobody'])).stdout);
  return { uid: await id('-u'), gid: await id('-g') };
}

/** The one port serves both. The server takes only a key that is its user's alone. */
async function turnOnTls(
  data: string,
  tls: Certificates,
  method: string,
  user: Launch['user'],
): Promise<void> {
  const files = { 'root.crt': tls.ca, 'server.crt': tls.server.cert, 'server.key': tls.server.key };
  for (const [name, source] of Object.entries(files)) {
    await writeFile(join(data, name), await readFile(source), { mode: 0o600 });
    if (user) await chown(join(data, name), user.uid, user.gid);
  }
  await appendFile(join(data, 'postgresql.conf'), "ssl = on\nssl_ca_file = 'root.crt'\n");
  const rule = `all all ${LOOPBACK}/32 ${method}`;
  await writeFile(join(data, 'pg_hba.conf'), `hostssl ${rule} clientcert=verify-ca\nhostnossl ${rule}\n`);
}

function createOwner(login: Login): string {
  const ownership = `ALTER DATABASE postgres OWNER TO U&"${escapeAll(login.username)}";\n`;
  return role(login.username === 'postgres' ? 'ALTER' : 'CREATE', login) + ownership;
}

function role(verb: 'CREATE' | 'ALTER', { username, password }: Login): string {
  return `${verb} ROLE U&"${escapeAll(username)}" SUPERUSER LOGIN PASSWORD U&'${escapeAll(password)}';\n`;
}

/** Quotes would end the text, and in single-user mode a line break would end the statement. */
function escapeAll(text: string): string {
  return text.replace(/./gsu, (character) => `\\+${character.codePointAt(0)?.toString(16).padStart(6, '0')}`);
}

/** A System V segment outlives a crash. One that is removed while in use goes with its last process. */
async function releaseSharedMemory(data: string): Promise<void> {
  const keyAndId = (await readFile(join(data, 'postmaster.pid'), 'utf8')).split('\n')[6];
  const id = keyAndId?.trim().split(/\s+/)[1];
  if (id && findProgram('ipcrm')) await run('ipcrm', ['-m', id]);
}
