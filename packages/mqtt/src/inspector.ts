import type { Inspector } from '@busway/core/driver';
import { audit } from './audit.js';
import type { DriverContext } from './driver-context.js';
import { deadLettersFolder } from './names.js';
import { RetainedScan } from './retained-scan.js';

/** For single-member groups. MQTT lists no topics or sessions, and only its owner can look into a session. */
export function inspector(context: DriverContext): Inspector {
  return {
    async deadLetters(group) {
      let count = 0;
      for await (const page of RetainedScan.pages(context, deadLettersFolder(group))) count += page.length;
      return count;
    },
    audit: async () => audit(context.sessionExpiries),
  };
}
