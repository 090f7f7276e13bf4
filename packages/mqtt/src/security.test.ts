import { AWKWARD_LOGIN, startSecureBroker, testSecurity } from '@busway/test-kit/security';
import { describe } from 'vitest';
import { mqtt } from './index.js';

// Mosquitto's password file cannot hold a name with a colon.
const login = { ...AWKWARD_LOGIN, username: 'svc@eu' };

describe.each(['mqtt', 'ws'])('%s', async (protocol) => {
  const broker = await startSecureBroker('mqtt', { login, websocket: protocol === 'ws' });
  // Its ACL file grants every subscription, and then sends nothing.
  testSecurity(broker, {
    create: (options) => mqtt({ ...options, protocol }),
    refuses: ['publish'],
    pasted: protocol === 'mqtt' && ((files) => ({ scheme: 'mqtt+ssl', ...files })),
  });
});
