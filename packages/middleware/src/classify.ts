import { type Middleware, PermanentError, RetryError } from '@busway/core';
import { invalidConfig } from '@busway/core/driver';
import {
  aDelay,
  aFunction,
  checkRequired,
  describeError,
  isError,
  isPermanent,
  messageOf,
  oneOf,
  rule,
} from '@busway/core/internal';

type ErrorClass = abstract new (...parameters: never[]) => Error;

/** One rule for `classify`. */
export interface ClassifyRule {
  /** The errors that the rule applies to: a class, or a function that tests what was thrown. */
  when: ErrorClass | ((error: unknown) => boolean);
  /** `retry` tries again, `dead-letter` gives up at once, and `drop` acknowledges the message. */
  action: 'retry' | 'dead-letter' | 'drop';
  /** With `retry`, the delay before the next attempt. It replaces the policy's backoff. */
  afterMs?: number | ((error: unknown) => number);
}

const REQUIRED = { when: aFunction, action: oneOf('retry', 'dead-letter', 'drop') };
const OPTIONAL = {
  afterMs: rule(
    `${aDelay.expected}, or a function`,
    (value) => aDelay.accepts(value) || aFunction.accepts(value),
  ),
};

/**
 * Decides by a handler's error what happens to its message. The first rule that matches applies.
 *
 * @example
 * ```ts
 * import { classify } from '@busway/middleware';
 *
 * await bus.subscribe('imports', ({ data }) => JSON.parse(String(data)), {
 *   group: 'importer',
 *   use: [classify([{ when: SyntaxError, action: 'dead-letter' }])],
 * });
 * ```
 */
export function classify(rules: readonly ClassifyRule[]): Middleware {
  if (!Array.isArray(rules)) throw invalidConfig('classify(): the argument must be a list of rules.');
  for (const [index, each] of rules.entries()) {
    const where = `classify(), rule ${index + 1}`;
    checkRequired(where, each, REQUIRED, OPTIONAL);
    if (each.afterMs !== undefined && each.action !== 'retry')
      throw invalidConfig(`${where}: afterMs goes only with the action "retry".`);
  }
  return {
    async handle({ topic, id }, next, { logger, name }) {
      try {
        await next();
      } catch (error) {
        // A RetryError is a decision already, and may stand for a whole batch.
        const found = error instanceof RetryError ? undefined : rules.find(({ when }) => fits(when, error));
        if (!found) throw error;
        if (found.action !== 'drop') throw recast(error, found);
        logger.info({ subscription: name, topic, id, error: describeError(error) }, 'message dropped');
      }
    },
  };
}

function fits(when: ClassifyRule['when'], error: unknown): boolean {
  if (when === Error) return isError(error);
  return isErrorClass(when) ? error instanceof when : (when as (error: unknown) => boolean)(error);
}

/** The class may be of another realm, which has an `Error` of its own. */
function isErrorClass(when: ClassifyRule['when']): boolean {
  const prototype: unknown = when.prototype;
  return typeof prototype === 'object' && prototype !== null && 'name' in prototype && 'message' in prototype;
}

function recast(cause: unknown, { action, afterMs }: ClassifyRule): unknown {
  const text = messageOf(cause);
  if (action === 'dead-letter') return new PermanentError(text, { cause });
  if (afterMs === undefined) return isPermanent(cause) ? new Error(text, { cause }) : cause;
  return new RetryError(text, { afterMs: typeof afterMs === 'number' ? afterMs : afterMs(cause), cause });
}
