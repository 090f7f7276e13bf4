import type { Capabilities } from '@busway/core';
import { expect } from 'vitest';
import { failure, type Lab } from '../lab.js';
import { meets, NEEDS, type Need } from '../needs.js';
import type { Rule } from '../rule.js';

/** One rule for each capability that the driver lacks. It stands for all the rules that need that capability. */
export function refusalRules(capabilities: Capabilities): Rule[] {
  return (Object.keys(NEEDS) as Need[])
    .filter((need) => !meets(capabilities, need))
    .map((need) => ({ title: `asking for ${need} is UNSUPPORTED`, run: (lab) => expectRefusal(lab, need) }));
}

export async function expectRefusal(lab: Lab, need: Need): Promise<void> {
  const bus = await lab.bus();
  const error = await failure(NEEDS[need].ask(bus));
  expect(error).toMatchObject({ code: 'UNSUPPORTED', retryable: false });
  expect(error.message).toContain(bus.driver);
}
