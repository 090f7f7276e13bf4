import { BECAUSE, type Dialect, ignored, sameAs, timeoutIn } from '@busway/core/internal';

/** NATS's URLs have no parameters, so these are the flags of its command and the options of its clients. */
export const DIALECT: Dialect = {
  creds: sameAs('credentials'),
  tlsca: sameAs('ca'),
  tlscert: sameAs('cert'),
  tlskey: sameAs('key'),
  connect_timeout: timeoutIn('s'),
  ...ignored(BECAUSE.reconnects, 'reconnect maxReconnectAttempts reconnectTimeWait max_reconnect_attempts'),
  ...ignored(BECAUSE.timesOut, 'pingInterval maxPingOut ping_interval'),
};
