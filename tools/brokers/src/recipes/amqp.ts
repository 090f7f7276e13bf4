import { randomBytes } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Launch, Login, Recipe } from '../broker.js';
import type { Certificates } from '../certificate.js';
import { requireProgram, run } from '../install.js';
import { ask, freePort, LOOPBACK } from '../ports.js';

/** The one in /usr/sbin is a wrapper that switches to the system's user and folders. */
const SERVER = process.env.BUSWAY_TEST_AMQP_SERVER ?? '/usr/lib/rabbitmq/bin/rabbitmq-server';
/** The second is for tests of virtual hosts. Its name needs escaping in a URL. */
const VIRTUAL_HOSTS = ['/', 'eu/%41'];
const PROTOCOL_HEADER = Buffer.from('AMQP\0\0\x09\x01');
const METHOD_FRAME = 1;
const SAVED_FLAG_OFFSET = 8;
const ERLANG_LOOPBACK = `{${LOOPBACK.replaceAll('.', ',')}}`;

export const amqp: Recipe = {
  container: { service: 'amqp', port: 5672 },
  url: (host, port) => `amqp://${host}:${port}`,
  async prepare({ folder, port }, { login, guest, tls }) {
    const server = await requireProgram(SERVER, 'rabbitmq-server');
    const file = (name: string) => join(folder, name);
    const node = `busway${port}@localhost`;
    const tlsPort = tls && (await freePort());
    const launch: Launch = {
      // Left to itself, Erlang would share the machine's epmd, or start one that outlives the node.
      command: 'sh',
      args: ['-c', 'epmd & exec "$0"', server],
      env: {
        HOME: folder,
        ERL_EPMD_ADDRESS: LOOPBACK,
        ERL_EPMD_PORT: String(await freePort()),
        // These also reach the short-lived nodes that RabbitMQ starts as it boots.
        ERL_FLAGS: `-start_epmd false -kernel inet_dist_use_interface ${ERLANG_LOOPBACK}`,
        RABBITMQ_NODENAME: node,
        RABBITMQ_DIST_PORT: String(await freePort()),
        RABBITMQ_SERVER_ERL_ARGS: '+S 2 +sbwt none +sbwtdcpu none +sbwtdio none',
        RABBITMQ_CONF_ENV_FILE: file('none'),
        RABBITMQ_CONFIG_FILE: file('rabbitmq.config'),
        RABBITMQ_ADVANCED_CONFIG_FILE: file('none.config'),
        RABBITMQ_CONFIG_FILES: file('none'),
        RABBITMQ_ENABLED_PLUGINS_FILE: file('plugins'),
        RABBITMQ_MNESIA_BASE: file('data'),
        RABBITMQ_LOG_BASE: file('log'),
        RABBITMQ_LOGS: '-',
      },
      async initialize() {
        await writeFile(file('.erlang.cookie'), randomBytes(16).toString('hex'), { mode: 0o400 });
        await writeFile(file('plugins'), '[].');
        await writeFile(file('definitions.json'), JSON.stringify(definitions(login, guest)));
        await writeFile(
          file('rabbitmq.config'),
          configuration(port, file('definitions.json'), tls && tlsSettings(tls, tlsPort)),
        );
      },
      tlsPort,
      changeLogin: ({ username, password }) =>
        run(join(dirname(server), 'rabbitmqctl'), ['change_password', username, password], {
          cwd: folder,
          env: { ...process.env, ...launch.env },
        }),
      ready: async () => (await ask(port, PROTOCOL_HEADER))[0] === METHOD_FRAME,
      alarmCommand: (raised) => [
        `${dirname(server)}/rabbitmqctl`,
        'set_vm_memory_high_watermark',
        raised ? '0' : '0.4',
      ],
      survivesKill: () => isSaved(join(folder, 'data', node, 'quorum', node, 'names.dets')),
    };
    return launch;
  },
};

/**
 * RabbitMQ 3.10 saves its table of quorum queues a moment after it has confirmed a declaration. Killed in
 * between, it comes back with a queue that never answers. The table's header says whether it is saved.
 */
async function isSaved(table: string): Promise<boolean> {
  const bytes = await readFile(table).catch(() => undefined);
  return bytes?.readUInt32BE(SAVED_FLAG_OFFSET) !== 0;
}

/** In Erlang's own format, which spares each start the translation of a rabbitmq.conf. */
function configuration(port: number, definitionsFile: string, more = ''): string {
  return `[{rabbit, [
    {tcp_listeners, [{"${LOOPBACK}", ${port}}]},
    ${more}
    {load_definitions, ${JSON.stringify(definitionsFile)}},
    %% The default from 4.0 on.
    {max_message_size, 16777216}
  ]}].\n`;
}

function tlsSettings({ ca, server }: Certificates, port: number | undefined): string {
  const [cacertfile, certfile, keyfile] = [ca, server.cert, server.key].map((path) => JSON.stringify(path));
  return `{ssl_listeners, [{"${LOOPBACK}", ${port}}]},
    {ssl_options, [{cacertfile, ${cacertfile}}, {certfile, ${certfile}}, {keyfile, ${keyfile}},
      {verify, verify_peer}, {fail_if_no_peer_cert, true}]},`;
}

function definitions(login: Login = { username: 'guest', password: 'guest' }, guest?: Login): object {
  const logins = guest ? [login, guest] : [login];
  const open = '^open\\.';
  return {
    users: logins.map(({ username, password }) => ({ name: username, password, tags: '' })),
    vhosts: VIRTUAL_HOSTS.map((name) => ({ name })),
    permissions: logins.flatMap(({ username: user }) =>
      VIRTUAL_HOSTS.map((vhost) => ({ user, vhost, configure: '.*', write: '.*', read: '.*' })),
    ),
    topic_permissions: guest
      ? [{ user: guest.username, vhost: '/', exchange: 'busway', write: open, read: open }]
      : [],
  };
}
