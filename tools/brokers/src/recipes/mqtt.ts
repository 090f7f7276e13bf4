import { writeFile } from 'node:fs/promises';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import type { Login, Recipe } from '../broker.js';
import { requireProgram, run } from '../install.js';
import { ask, freePort, LOOPBACK } from '../ports.js';

/** CONNECT for MQTT 3.1.1, with a clean session and no client id. */
const CONNECT = Buffer.from('100c00044d5154540402000a0000', 'hex');
const CONNACK = 0x20;
const WEBSOCKET = ['protocol websockets', 'socket_domain ipv4'];

export const mqtt: Recipe = {
  container: { service: 'mqtt', port: 1883 },
  url: (host, port) => `mqtt://${host}:${port}`,
  async prepare({ folder, port }, { durable = true, login, guest, tls, websocket, config = '' }) {
    const command = await requireProgram('mosquitto', 'mosquitto');
    const [configFile, passwordFile] = [join(folder, 'mosquitto.conf'), join(folder, 'passwords')];
    const tcpPort = websocket ? await freePort() : port;
    const aclFile = join(folder, 'acl');
    const tlsPort = tls && (await freePort());
    const setPassword = ({ username, password }: Login) =>
      run('mosquitto_passwd', ['-b', passwordFile, username, password]);
    const lines = [
      `user ${userInfo().username}`,
      `persistence ${durable}`,
      `persistence_location ${folder}/`,
      // Past this, Mosquitto drops messages and still acknowledges their publisher.
      'max_queued_messages 1000000',
      'max_inflight_messages 1024',
      'set_tcp_nodelay true',
      'connection_messages false',
      login ? `password_file ${passwordFile}` : 'allow_anonymous true',
      guest ? `acl_file ${aclFile}` : '',
      config,
      `listener ${tcpPort} ${LOOPBACK}`,
      ...(websocket ? [`listener ${port} ${LOOPBACK}`, ...WEBSOCKET] : []),
      ...(tls
        ? [
            `listener ${tlsPort} ${LOOPBACK}`,
            ...(websocket ? WEBSOCKET : []),
            `cafile ${tls.ca}`,
            `certfile ${tls.server.cert}`,
            `keyfile ${tls.server.key}`,
            'require_certificate true',
          ]
        : []),
    ];
    return {
      command,
      args: ['-c', configFile],
      ...(websocket && { scheme: 'ws' }),
      // It saves its state only at intervals and on this signal, so it cannot keep what it confirmed through SIGKILL.
      killSignal: 'SIGTERM',
      async initialize() {
        await writeFile(configFile, `${lines.join('\n')}\n`);
        await writeFile(passwordFile, '');
        for (const user of [login, guest]) if (user) await setPassword(user);
        if (guest)
          await writeFile(
            aclFile,
            `user ${login?.username}\ntopic #\nuser ${guest.username}\ntopic open/#\ntopic _busway/#\n`,
          );
      },
      tlsPort,
      changeLogin: (changed, reload) => setPassword(changed).then(reload),
      ready: async () => (await ask(tcpPort, CONNECT))[0] === CONNACK,
    };
  },
};
