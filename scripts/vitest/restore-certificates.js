// Runs before each test file. See withhold-certificates.js.

import { expect } from 'vitest';

const withheld = process.env.BUSWAY_TEST_CA_CERTS;
if (withheld && expect.getState().testPath.includes('/tools/packaging/'))
  process.env.NODE_EXTRA_CA_CERTS = withheld;
