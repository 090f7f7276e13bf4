import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Login, Recipe } from '../broker.js';
import { requireProgram } from '../install.js';
import { ask, LOOPBACK } from '../ports.js';

export const nats: Recipe = {
  container: { service: 'nats', port: 4222 },
  url: (host, port) => `nats://${host}:${port}`,
  async prepare({ folder, port }, { login, guest, tls, config = '' }) {
    const file = join(folder, 'nats.conf');
    // JetStream writes each message to its file before it confirms, which is all that surviving SIGKILL takes.
    const jetStream = /^jetstream\b/m.test(config)
      ? ''
      : `jetstream { store_dir: ${JSON.stringify(folder)} }`;
    const args = ['--addr', LOOPBACK, '--port', String(port), '--config', file];
    // The one port serves both.
    const secure = tls && {
      ca_file: tls.ca,
      cert_file: tls.server.cert,
      key_file: tls.server.key,
      verify: true,
      timeout: 10,
    };
    const configure = (guest: Login | undefined) => {
      const lines = [
        jetStream,
        login && `authorization ${JSON.stringify({ users: users(login, guest) })}`,
        secure && `allow_non_tls: true\ntls ${JSON.stringify(secure)}`,
        config,
      ];
      return writeFile(file, `${lines.join('\n')}\n`);
    };
    return {
      command: await requireProgram('nats-server', 'nats-server'),
      args,
      tlsPort: tls && port,
      initialize: () => configure(guest),
      changeLogin: (changed, reload) => configure(changed).then(reload),
      ready: async () => String(await ask(port, '')).startsWith('INFO '),
    };
  },
};

function users(login: Login, guest: Login | undefined): object[] {
  const user = ({ username, password }: Login) => ({ user: username, password });
  // JetStream's consumers are guarded through its API, by the name of their stream.
  const consumers = [
    '$JS.API.CONSUMER.*.closed',
    '$JS.API.CONSUMER.*.closed.>',
    '$JS.API.CONSUMER.*.*.closed.>',
  ];
  const permissions = { publish: { deny: ['closed', ...consumers] }, subscribe: { deny: ['closed'] } };
  return [user(login), ...(guest ? [{ ...user(guest), permissions }] : [])];
}
