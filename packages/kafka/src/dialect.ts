import {
  BECAUSE,
  byFlag,
  byValue,
  type Dialect,
  ignored,
  refused,
  sameAs,
  TLS_OFF,
  TLS_ON,
  timeoutIn,
  UNVERIFIED,
  VERIFIED,
} from '@busway/core/internal';

const mechanism = {
  ...sameAs('mechanism'),
  parse: (text: string) => ({ sets: { mechanism: text.toLowerCase() } }),
};

/** Kafka has no URLs of its own, so hosts hand out the properties of its Java client and of librdkafka. */
export const DIALECT: Dialect = {
  'security.protocol': byValue({
    PLAINTEXT: TLS_OFF,
    SASL_PLAINTEXT: TLS_OFF,
    SSL: TLS_ON,
    SASL_SSL: TLS_ON,
  }),
  mechanism,
  'sasl.mechanism': mechanism,
  'sasl.mechanisms': mechanism,
  'sasl.username': sameAs('username'),
  'sasl.password': sameAs('password'),
  'client.id': sameAs('clientId'),
  'ssl.ca.location': sameAs('ca'),
  'ssl.certificate.location': sameAs('cert'),
  'ssl.key.location': sameAs('key'),
  'enable.ssl.certificate.verification': byFlag(VERIFIED, UNVERIFIED),
  'ssl.endpoint.identification.algorithm': byValue({ https: {} }, { ignored: BECAUSE.checksHostName }),
  'socket.connection.setup.timeout.ms': timeoutIn('ms'),
  acks: byValue({ all: {}, '-1': {} }, { ignored: 'Busway always waits for all in-sync replicas' }),
  ...ignored("A member's session lasts for the bus's leaseMs", 'session.timeout.ms heartbeat.interval.ms'),
  ...ignored(BECAUSE.timesOut, 'request.timeout.ms delivery.timeout.ms'),
  ...ignored(BECAUSE.reconnects, 'retries retry.backoff.ms reconnect.backoff.ms'),
  ...ignored(BECAUSE.otherClient, 'client.dns.lookup linger.ms batch.size compression.type'),
  ...refused('Give group and from to subscribe()', 'group.id auto.offset.reset'),
  ...refused('Put the login before the host, as in kafka://user:password@host', 'sasl.jaas.config'),
  ...refused(
    'Convert the store to PEM, and name the files in ?ca=, ?cert= and ?key=',
    'ssl.truststore.location ssl.truststore.password ssl.keystore.location ssl.keystore.password',
  ),
};
