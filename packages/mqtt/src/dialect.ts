import { BECAUSE, byValue, type Dialect, ignored, refused, sameAs, timeoutIn } from '@busway/core/internal';

/** The options of MQTT.js and Paho that people put in URLs, and what AWS IoT adds to its own. */
export const DIALECT: Dialect = {
  client_id: sameAs('clientId'),
  keepAlive: sameAs('keepalive'),
  connectTimeout: timeoutIn('ms'),
  protocolVersion: byValue({ 5: {} }, { ignored: 'Busway always speaks MQTT 5' }),
  qos: byValue({ 1: {} }, { ignored: 'Busway always uses QoS 1' }),
  ...ignored(
    'A session outlives its connection only with ?groups=single-member',
    'clean cleanSession clean_session',
  ),
  ...ignored(BECAUSE.reconnects, 'reconnectPeriod resubscribe'),
  ...refused(
    'A signed URL expires, and Busway reconnects. Sign each connection in the transformWsUrl of mqtt()',
    'X-Amz-Algorithm X-Amz-Credential X-Amz-Date X-Amz-Expires X-Amz-Security-Token X-Amz-Signature X-Amz-SignedHeaders',
  ),
};
