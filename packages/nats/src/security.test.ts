import { startSecureBroker, testSecurity } from '@busway/test-kit/security';
import { describe } from 'vitest';
import { nats, natsCore } from './index.js';

const broker = await startSecureBroker('nats');

describe.each([
  ['nats', nats, ['publish', 'broadcast', 'group']],
  ['nats+core', natsCore, ['publish', 'broadcast']],
])('%s', (scheme, factory, refuses) => {
  const create = ({ host, port, username, password, tls }) =>
    factory({ servers: `${host}:${port}`, user: username, pass: password, tls });
  const pasted = ({ ca, cert, key }) => ({ scheme: 'tls', tlsca: ca, tlscert: cert, tlskey: key });
  testSecurity(broker, { scheme, create, refuses, pasted: scheme === 'nats' && pasted });
});
