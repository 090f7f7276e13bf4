// One round of one contender, in a process of its own.

import { type CaseName, entriesOf } from './cases.js';
import type { BrokerNamespace } from './fresh-process.js';
import { type Load, measure } from './measure.js';
import { serve } from './serve.js';

export interface Assignment {
  readonly caseName: CaseName;
  readonly contender: string;
  readonly against: string | undefined;
  readonly place: BrokerNamespace;
  readonly load: Load;
}

serve(async ({ caseName, contender, against, place, load }: Assignment) => {
  const entry = entriesOf(caseName, against).find(({ name }) => name === contender);
  if (!entry) throw new Error(`${caseName} has no contender ${contender}.`);
  return measure(await entry.load(), place, load);
});
