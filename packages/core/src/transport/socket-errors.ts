import type { Diagnosis } from './transport.js';

/** The diagnosis for a broker that cannot be reached. Core keeps trying. */
export const UNREACHABLE: Diagnosis = {
  code: 'CONNECTION_FAILED',
  transient: true,
  remedy: 'Check the address, and that the broker is running.',
};

/** The diagnosis for a login that the broker refused. `connect` fails at once. */
export const BAD_LOGIN: Diagnosis = {
  code: 'AUTH_FAILED',
  transient: false,
  remedy: 'Check the credentials.',
};

/** A connection reset can arrive before the TLS alert that would have explained it. */
const RESET: Diagnosis = {
  ...UNREACHABLE,
  remedy: `${UNREACHABLE.remedy} Check too whether it expects TLS, or a client certificate.`,
};

const refusal = (code: Diagnosis['code'], remedy: string): Diagnosis => ({ code, transient: false, remedy });

const NO_VERIFY = 'As a last resort, ?tls=no-verify accepts any certificate, also that of an impostor.';

/** Matched against the code of Node's error. The first match counts. */
const TLS_FAILURES: readonly (readonly [RegExp, Diagnosis])[] = [
  [
    /^ERR_SSL_.*ALERT_(.*CERTIFICATE|UNKNOWN_CA)/,
    refusal('AUTH_FAILED', 'The broker wants a client certificate that it trusts: see ?cert= and ?key=.'),
  ],
  [
    /^ERR_TLS_CERT_ALTNAME/,
    refusal(
      'CONNECTION_FAILED',
      `Connect by a host name or address that the broker's certificate lists. ${NO_VERIFY}`,
    ),
  ],
  [
    /^CERT_(HAS_EXPIRED|NOT_YET_VALID)/,
    refusal('CONNECTION_FAILED', "Check the dates of the broker's certificate, and this machine's clock."),
  ],
  [
    /CERT|^UNABLE_TO_/,
    refusal(
      'CONNECTION_FAILED',
      `Name the broker's own certificate, or the private authority that signed it, in ?ca=. ${NO_VERIFY}`,
    ),
  ],
  [
    /^ERR_TLS|^ERR_SSL|^EPROTO$/,
    refusal(
      'CONNECTION_FAILED',
      'Check that this port speaks TLS, and whether it wants a client certificate.',
    ),
  ],
];

/**
 * Diagnoses the errors of Node's sockets and TLS, which client libraries pass on unchanged. Returns
 * `undefined` for any other error.
 */
export function diagnoseSocket(error: unknown): Diagnosis | undefined {
  const code = String((error as NodeJS.ErrnoException | undefined)?.code);
  const failure = TLS_FAILURES.find(([codes]) => codes.test(code));
  if (failure) return failure[1];
  if (code === 'ECONNRESET' || code === 'EPIPE') return RESET;
  return /^E(CONN\w+|HOST\w+|NET\w+|AI_AGAIN|NOTFOUND|TIMEDOUT|ADDRNOTAVAIL)$/.test(code)
    ? UNREACHABLE
    : undefined;
}
