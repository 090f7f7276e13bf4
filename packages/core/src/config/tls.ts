import type { ConnectionOptions } from 'node:tls';
import { BuswayError, invalidConfig } from '../errors.js';
import { anObject, anything, aString, checkOptions, flag, type Rule, rule } from './check-options.js';
import { parameter } from './parameters.js';
import { type PemSource, readPem } from './pem.js';

const NODE_OPTIONS = [
  'servername',
  'checkServerIdentity',
  'pfx',
  'crl',
  'secureContext',
  'secureOptions',
  'minVersion',
  'maxVersion',
  'ciphers',
  'ecdhCurve',
  'sigalgs',
  'ALPNProtocols',
] as const;

/** The `tls` option of a driver's factory. `tls: true` means `{}`. Options not listed here are Node's own. */
export interface TlsOptions
  extends Pick<ConnectionOptions, (typeof NODE_OPTIONS)[number] | 'rejectUnauthorized'> {
  /**
   * The certificate authorities to trust, in place of Node's. Like `cert` and `key`, it is PEM text or a PEM
   * file's path.
   */
  ca?: PemSource | readonly PemSource[];
  /** The client's certificate, followed by any intermediate ones. */
  cert?: PemSource;
  /** The private key of `cert`. */
  key?: PemSource;
  /** The passphrase of an encrypted `key`. */
  passphrase?: string;
}

/**
 * The URL parameters for TLS that drivers share. Spread them into the parameters given to `parseUrl`, which then
 * reads `?tls=no-verify` as `tls: true` with `rejectUnauthorized: false`.
 */
export const TLS_PARAMETERS = {
  tls: parameter.flag,
  ca: parameter.text,
  cert: parameter.text,
  key: parameter.text,
  rejectUnauthorized: parameter.flag,
};

/** The parsed values of `TLS_PARAMETERS`. */
export interface TlsParameters {
  tls: boolean;
  ca: string;
  cert: string;
  key: string;
  rejectUnauthorized?: boolean;
}

type Material = Partial<Record<'ca' | 'cert' | 'key', string>>;

export const aTls = rule(
  'true, false or { ca, cert, key, passphrase }',
  (value) => flag.accepts(value) || anObject.accepts(value),
);
const aPem = rule(
  'PEM, or the path of a PEM file',
  (value) => aString.accepts(value) || ArrayBuffer.isView(value),
);

const RULES = {
  ca: rule(aPem.expected, (value) => [value].flat().length > 0 && [value].flat().every(aPem.accepts)),
  cert: aPem,
  key: aPem,
  passphrase: aString,
  rejectUnauthorized: flag,
  ...Object.fromEntries(NODE_OPTIONS.map((name) => [name, anything])),
};

/**
 * Turns a parsed URL's `TLS_PARAMETERS` into a `tls` option. Returns `undefined` if the URL says nothing
 * about TLS.
 * @param demanded Whether the rest of the URL asks for TLS, as `rediss://` does.
 */
export function tlsFromUrl(
  { scheme, parameters }: { scheme: string; parameters: Partial<TlsParameters> },
  demanded = false,
): TlsOptions | false | undefined {
  const { tls, ca, cert, key, rejectUnauthorized } = parameters;
  const implied = demanded || (ca ?? cert ?? key ?? rejectUnauthorized) !== undefined;
  if (implied && tls === false)
    throw invalidConfig(`${scheme}://: the URL both asks for TLS and turns it off. Keep one.`);
  if (!implied && !tls) return tls;
  return { ca, cert, key, ...(rejectUnauthorized !== undefined && { rejectUnauthorized }) };
}

/**
 * Whether a connection with these options of Node's `tls.connect` accepts any certificate.
 * @param tls `true` for TLS with the defaults, and nothing or `false` for no TLS.
 */
export function skipsVerification(tls: unknown): boolean {
  if (!tls) return false;
  const { rejectUnauthorized = process.env.NODE_TLS_REJECT_UNAUTHORIZED !== '0' } = tls as ConnectionOptions;
  return rejectUnauthorized === false;
}

/**
 * Checks a `tls` option, and returns options for Node's `tls.connect`. Their `ca`, `cert` and `key` are
 * getters that read the files again. Copy the object anew for each connection, and a renewed certificate is
 * picked up.
 * @param where Starts each error's message, as in `redis()`.
 * @param clientRules Checks for the TLS options that a client library adds to Node's.
 */
export function readTls(
  where: string,
  option: TlsOptions | boolean | undefined,
  clientRules: Readonly<Record<string, Rule>> = {},
): ConnectionOptions | undefined {
  if (!option) return undefined;
  const tls = option === true ? {} : option;
  checkOptions(`${where}: tls`, tls, { ...RULES, ...clientRules });
  if ((tls.cert === undefined) !== (tls.key === undefined))
    throw invalidConfig(
      `${where}: a client certificate takes both cert and key. One file may be given for both.`,
    );

  let material = readMaterial(where, tls);
  checkMaterial(where, material, tls.passphrase);
  const current = (): Material => {
    try {
      const fresh = readMaterial(where, tls);
      if (JSON.stringify(fresh) !== JSON.stringify(material)) checkMaterial(where, fresh, tls.passphrase);
      material = fresh;
    } catch {
      // The files may be half written by a renewal. The last valid set is used meanwhile.
    }
    return material;
  };
  const options = Object.fromEntries(Object.entries(tls).filter(([, value]) => value !== undefined));
  for (const name of Object.keys(material) as (keyof Material)[])
    Object.defineProperty(options, name, { get: () => current()[name] });
  return options;
}

/**
 * Returns the TLS option that has the broker's certificate checked against `host`. Without it, a client that
 * upgrades a plain socket would check the certificate of an IP address against "localhost".
 */
export function tlsIdentity(host: string): { host: string } | { servername: string } {
  return process.getBuiltinModule('node:net').isIP(host) ? { host } : { servername: host };
}

function readMaterial(where: string, { ca, cert, key }: TlsOptions): Material {
  const material: Material = {};
  if (ca !== undefined)
    material.ca = [ca]
      .flat()
      .flatMap((each) => readPem(`${where}: ca`, each, 'CERTIFICATE'))
      .join('');
  if (cert !== undefined) material.cert = readPem(`${where}: cert`, cert, 'CERTIFICATE').join('');
  if (key !== undefined) material.key = readPem(`${where}: key`, key, 'PRIVATE KEY').join('');
  return material;
}

function checkMaterial(where: string, { ca, cert, key }: Material, passphrase: string | undefined): void {
  const { createPrivateKey, X509Certificate } = process.getBuiltinModule('node:crypto');
  function parse<Parsed>(problem: string, parser: () => Parsed): Parsed {
    try {
      return parser();
    } catch (cause) {
      throw new BuswayError(`${where}: ${problem}.`, { code: 'INVALID_CONFIG', cause });
    }
  }
  const certificates = (name: string, pem: string) =>
    pem
      .split(/(?=-----BEGIN)/)
      .map((block) => parse(`${name} holds a damaged certificate`, () => new X509Certificate(block)));

  if (ca) certificates('ca', ca);
  if (!cert || !key) return;
  const [own] = certificates('cert', cert);
  const problem = key.includes('ENCRYPTED')
    ? 'key is encrypted, and needs the right passphrase in the option tls'
    : 'key is damaged';
  if (!own?.checkPrivateKey(parse(problem, () => createPrivateKey({ key, passphrase }))))
    throw invalidConfig(
      `${where}: key does not belong to cert, whose first certificate must be the client's.`,
    );
}
