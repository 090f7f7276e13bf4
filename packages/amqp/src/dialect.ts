import {
  BECAUSE,
  byFlag,
  byValue,
  type Dialect,
  ignored,
  refused,
  sameAs,
  timeoutIn,
  UNVERIFIED,
  VERIFIED,
} from '@busway/core/internal';

/** RabbitMQ's own, which its Erlang and Java clients, shovels and federation read. */
const RABBITMQ: Dialect = {
  connection_timeout: timeoutIn('ms'),
  channel_max: sameAs('channelMax'),
  cacertfile: sameAs('ca'),
  certfile: sameAs('cert'),
  keyfile: sameAs('key'),
  verify: byValue({ verify_peer: VERIFIED, verify_none: UNVERIFIED }),
  server_name_indication: {
    ...sameAs('servername'),
    parse: (servername) =>
      servername === 'disable' ? { ignored: BECAUSE.checksHostName } : { sets: { servername } },
  },
  auth_mechanism: byValue(
    { plain: {}, amqplain: { ignored: 'Busway sends the same login with PLAIN' } },
    { refused: "Pass amqplib's credentials, such as credentials.external(), to amqp()" },
  ),
  ...ignored("A message's headers must fit in one frame, so Busway asks for 128 KiB", 'frame_max frameMax'),
  ...ignored(BECAUSE.otherClient, 'fail_if_no_peer_cert depth'),
  ...refused("Put the login before the host, and a key's passphrase in the option tls of amqp()", 'password'),
};

/** Those of pika and aio-pika. */
const PYTHON: Dialect = {
  heartbeat_interval: sameAs('heartbeat'),
  cafile: sameAs('ca'),
  no_verify_ssl: byFlag(UNVERIFIED),
  ...ignored(BECAUSE.reconnects, 'connection_attempts retry_delay reconnect_interval fail_fast'),
  ...ignored(BECAUSE.timesOut, 'socket_timeout stack_timeout blocked_connection_timeout'),
  ...ignored(BECAUSE.otherClient, 'locale client_properties tcp_options name'),
  ...refused('Name the certificates in ?ca=, ?cert= and ?key=', 'ssl_options capath cadata'),
};

export const DIALECT: Dialect = { ...RABBITMQ, ...PYTHON };
