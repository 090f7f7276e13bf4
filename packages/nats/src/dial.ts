import { once } from 'node:events';
import { createConnection } from 'node:net';
import { formatHost, tlsIdentity, transientError } from '@busway/core/driver';
import {
  type ConnectionOptions,
  connect,
  type NatsConnection,
  type TlsOptions,
} from '@nats-io/transport-node';
import { type Address, addressesOf } from './addresses.js';
import { readCredentials } from './credentials.js';
import type { Settings } from './options.js';

/** How long to wait for a silent server before trying the next in the list. */
const NEXT_SERVER_MS = 2_000;
const TLS_OFFER = /"tls_(required|available)":\s*true/;

/** Busway's core does the reconnecting. Without echo, a bus would miss its own messages on core NATS. */
const REQUIRED_OPTIONS = { reconnect: false, waitOnFirstConnect: false, noEcho: false, port: undefined };

/** Connects to the first server that answers. */
export async function dial(options: Settings, signal: AbortSignal): Promise<NatsConnection> {
  const authenticator = [options.authenticator ?? [], await readCredentials(options.credentials)].flat();
  const addresses = addressesOf(options);
  let failure: unknown;
  while (addresses.length > 0) {
    const index = options.noRandomize ? 0 : Math.floor(Math.random() * addresses.length);
    const address = addresses.splice(index, 1)[0] as Address;
    try {
      const patienceMs = addresses.length > 0 ? (options.timeout ?? NEXT_SERVER_MS) : 0;
      const offersTls = TLS_OFFER.test(await readGreeting(address, options, patienceMs, signal));
      const usesTls = options.tls === undefined ? offersTls : options.tls !== null;
      return await connect({
        // Node resolves the name, so that the hosts file counts and the certificate is checked against the name.
        resolve: false,
        noAsyncTraces: true,
        ...options,
        ...REQUIRED_OPTIONS,
        ...(usesTls && { tls: { ...tlsIdentity(address.host), ...options.tls } as TlsOptions }),
        servers: formatHost(address),
        authenticator,
      });
    } catch (error) {
      signal.throwIfAborted();
      failure = error;
    }
  }
  throw failure ?? hungUp();
}

/**
 * The client cannot give up on a server that has not greeted it: that socket stays open, and keeps the
 * process alive. So this first waits for the greeting on a socket that can be aborted, and returns it.
 */
async function readGreeting(
  address: Address,
  { tls }: ConnectionOptions,
  timeoutMs: number,
  signal: AbortSignal,
) {
  const socket = createConnection({ ...address, timeout: timeoutMs });
  socket.once('timeout', () =>
    socket.destroy(transientError(`nats: ${formatHost(address)} is silent.`, 'CONNECTION_FAILED')),
  );
  socket.once('end', () => socket.destroy(hungUp()));
  try {
    return String(await once(socket, tls?.handshakeFirst ? 'connect' : 'data', { signal }));
  } finally {
    socket.destroy();
  }
}

function hungUp(): Error {
  return Object.assign(new Error('the server closed the connection'), { code: 'ECONNRESET' });
}
