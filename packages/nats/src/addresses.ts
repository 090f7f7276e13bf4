import { formatHost, parseUrl } from '@busway/core/driver';
import type { ConnectionOptions } from '@nats-io/transport-node';

/** Where one NATS server listens. */
export interface Address {
  readonly host: string;
  readonly port: number;
}

type AddressOptions = Pick<ConnectionOptions, 'servers' | 'port'>;

/** The servers that the options name, with the client library's defaults. */
export function addressesOf({ servers = [], port = 4222 }: AddressOptions): Address[] {
  const hosts = [servers]
    .flat()
    .flatMap((server) => parseUrl(`nats://${server.replace(/^\w+:\/\//, '')}`, {}).hosts);
  if (hosts.length === 0) return [{ host: '127.0.0.1', port }];
  return hosts.map((each) => ({ host: each.host, port: each.port ?? port }));
}

/** The same as text, without any login. */
export function formatAddresses(options: AddressOptions): string {
  return addressesOf(options).map(formatHost).join(',');
}
