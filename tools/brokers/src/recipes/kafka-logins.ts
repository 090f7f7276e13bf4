import { pbkdf2Sync, randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Login, StartOptions } from '../broker.js';
import { ask } from '../ports.js';

const SCRAM_ITERATIONS = 4096;
/** The header of AlterUserScramCredentials v0, no deletion, and the count of one change. */
const ALTER_ONE_USER = Buffer.from('0033000000000001ffff000102', 'hex');
const SCRAM_SHA_256 = 1;

/** For the listeners CLIENT and SECURE. */
export function loginSettings({ login, guest, tls }: StartOptions): Record<string, string | boolean> {
  const pem = (path: string) => readFileSync(path, 'utf8');
  return {
    ...(login && { ...saslSettings('client', login), ...(tls && saslSettings('secure', login)) }),
    ...(tls && {
      'ssl.keystore.type': 'PEM',
      'ssl.keystore.key': pem(tls.server.key),
      'ssl.keystore.certificate.chain': pem(tls.server.cert),
      'ssl.truststore.type': 'PEM',
      'ssl.truststore.certificates': pem(tls.ca),
      'listener.name.secure.ssl.client.auth': 'required',
    }),
    // A topic that has any ACL is then closed to all whom it does not name.
    ...(guest && {
      'authorizer.class.name': 'org.apache.kafka.metadata.authorizer.StandardAuthorizer',
      'allow.everyone.if.no.acl.found': true,
      'super.users': `User:ANONYMOUS;User:${login?.username}`,
    }),
  };
}

function saslSettings(listener: string, { username, password }: Login): Record<string, string> {
  const modules = 'org.apache.kafka.common.security';
  const user = `${JSON.stringify(`user_${username}`)}=${JSON.stringify(password)}`;
  const prefix = `listener.name.${listener}`;
  return {
    'sasl.enabled.mechanisms': 'PLAIN,SCRAM-SHA-256,SCRAM-SHA-512',
    [`${prefix}.plain.sasl.jaas.config`]: `${modules}.plain.PlainLoginModule required ${user};`,
    [`${prefix}.scram-sha-256.sasl.jaas.config`]: `${modules}.scram.ScramLoginModule required;`,
    [`${prefix}.scram-sha-512.sasl.jaas.config`]: `${modules}.scram.ScramLoginModule required;`,
  };
}

/** Arguments for the storage tool. Salted here, since its syntax cannot hold every password. */
export function scramUsers({ username, password }: Login): string[] {
  return [256, 512].flatMap((bits) => {
    const [salt, salted] = saltPassword(password, bits);
    const secret = `salt="${salt.toString('base64')}",saltedpassword="${salted.toString('base64')}"`;
    return ['--add-scram', `SCRAM-SHA-${bits}=[name="${username}",iterations=${SCRAM_ITERATIONS},${secret}]`];
  });
}

/** For SCRAM-SHA-256, on a listener that takes no login. Kafka's own tool would cost another JVM. */
export async function changeScramPassword(port: number, { username, password }: Login): Promise<void> {
  const compact = (bytes: Buffer) => Buffer.concat([Buffer.of(bytes.length + 1), bytes]);
  const int32 = (value: number) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const request = Buffer.concat([
    ALTER_ONE_USER,
    compact(Buffer.from(username)),
    Buffer.of(SCRAM_SHA_256),
    int32(SCRAM_ITERATIONS),
    ...saltPassword(password, 256).map(compact),
    Buffer.of(0, 0),
  ]);
  await ask(port, Buffer.concat([int32(request.length), request]));
}

function saltPassword(password: string, bits: number): [salt: Buffer, salted: Buffer] {
  const salt = randomBytes(18);
  return [salt, pbkdf2Sync(password, salt, SCRAM_ITERATIONS, bits / 8, `sha${bits}`)];
}
