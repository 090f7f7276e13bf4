import { join } from 'node:path';
import { requireProgram, run } from './install.js';
import { LOOPBACK } from './ports.js';
import { temporaryFolder } from './temporary-folder.js';

/** A new key and a self-signed certificate for loopback, in one PEM that serves as `key`, `cert` and `ca`. */
export async function selfSignedPem(): Promise<string> {
  const request = `req -x509 -newkey rsa:2048 -nodes -keyout - -days 1 -subj /CN=test -addext subjectAltName=IP:${LOOPBACK}`;
  return (await run(await requireProgram('openssl', 'openssl'), request.split(' '))).stdout;
}

/** Paths of PEM files. */
export interface KeyPair {
  readonly cert: string;
  readonly key: string;
}

export interface Certificates {
  readonly ca: string;
  /** For the loopback address, and so not for "localhost". */
  readonly server: KeyPair;
  readonly client: KeyPair;
  /** Signed by itself. */
  readonly stranger: KeyPair;
  remove(): Promise<void>;
}

/** A private authority and what it has signed, in a temporary folder. */
export async function makeCertificates(): Promise<Certificates> {
  const openssl = await requireProgram('openssl', 'openssl');
  const { path: cwd, remove } = await temporaryFolder('certificates');
  async function issue(name: string, more = ''): Promise<KeyPair> {
    const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1
      -subj /CN=${name} -keyout ${name}.key -out ${name}.crt ${more}`;
    await run(openssl, request.trim().split(/\s+/), { cwd });
    return { cert: join(cwd, `${name}.crt`), key: join(cwd, `${name}.key`) };
  }
  const signed = '-CA ca.crt -CAkey ca.key -addext basicConstraints=CA:FALSE';
  return {
    ca: (await issue('ca')).cert,
    server: await issue('server', `${signed} -addext subjectAltName=IP:${LOOPBACK}`),
    client: await issue('client', signed),
    stranger: await issue('stranger'),
    remove,
  };
}
