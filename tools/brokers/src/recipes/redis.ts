import type { Login, Recipe } from '../broker.js';
import { requireProgram } from '../install.js';
import { ask, freePort, LOOPBACK } from '../ports.js';

export const redis: Recipe = {
  container: { service: 'redis', port: 6379 },
  url: (host, port) => `redis://${host}:${port}`,
  async prepare({ folder, port }, { durable = true, login, guest, tls }) {
    const args = ['--bind', LOOPBACK, '--port', String(port), '--dir', folder, '--save', ''];
    // Each write reaches the file before its reply, which is all that surviving SIGKILL takes.
    if (durable) args.push('--appendonly', 'yes', '--appendfsync', 'no');
    if (login) args.push('--user', 'default', 'off', ...user(login, '~* &*'));
    if (guest) args.push(...user(guest, '~open.* ~_busway.* &open.* &_busway.*'));
    const tlsPort = tls && (await freePort());
    if (tls) {
      args.push('--tls-port', String(tlsPort), '--tls-ca-cert-file', tls.ca);
      args.push('--tls-cert-file', tls.server.cert, '--tls-key-file', tls.server.key);
    }
    return {
      command: await requireProgram('redis-server', 'redis-server'),
      args,
      tlsPort,
      changeLogin: ({ username, password }) =>
        ask(
          port,
          inline('AUTH', login?.username, login?.password) +
            inline('ACL', 'SETUSER', username, 'resetpass', `>${password}`),
        ),
      ready: async () => /^(\+PONG|-NOAUTH)/.test(String(await ask(port, 'PING\r\n'))),
    };
  },
};

function user({ username, password }: Login, permissions: string): string[] {
  return ['--user', username, 'on', `>${password}`, '+@all', ...permissions.split(' ')];
}

function inline(...words: (string | undefined)[]): string {
  return `${words.map((word) => JSON.stringify(word)).join(' ')}\r\n`;
}
