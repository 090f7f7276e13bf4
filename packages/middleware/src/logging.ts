import type { Logger, Message, Middleware } from '@busway/core';
import { checkOptions, describeError, errorFields, flag, isPostponed, oneOf } from '@busway/core/internal';
import { aSide, onSides, type Sided } from './support/options.js';
import { watching } from './support/waiting.js';

/** The options of `logging`. */
export interface LoggingOptions extends Sided {
  /** The level at which successes are logged. Failures are always warnings. Default: `info`. */
  level?: 'debug' | 'info';
  /** Whether to log each message's `data`, `key` and `headers` too. Default: `false`. */
  payloads?: boolean;
}

/** Logs one line for each publish and each attempt, through the bus's logger. */
export function logging(options: LoggingOptions = {}): Middleware {
  checkOptions('logging()', options, { level: oneOf('debug', 'info'), payloads: flag, only: aSide });
  const { level = 'info', payloads = false } = options;

  /** Starts the clock, and returns the function that writes the line. */
  function line(
    logger: Logger,
    message: Omit<Message, 'timestamp' | 'attempt' | 'signal' | 'key'> & { key?: string },
    extra?: object,
  ) {
    const startedAt = performance.now();
    return (severity: keyof Logger, text: string, outcome?: object) => {
      const { topic, id, data, key, headers } = message;
      const durationMs = Math.round((performance.now() - startedAt) * 10) / 10;
      logger[severity](
        { topic, id, ...extra, durationMs, ...outcome, ...(payloads && { data, key, headers }) },
        text,
      );
    };
  }

  return onSides(options, {
    async publish(draft, next, { logger }) {
      const write = line(logger, draft);
      try {
        await next();
      } catch (error) {
        write('warn', 'publish failed', errorFields(error));
        throw error;
      }
      write(level, 'published');
    },

    async handle(message, next, { logger, name }) {
      const { signal, attempt } = message;
      const write = line(logger, message, { subscription: name, attempt });
      function failed(error: unknown): void {
        if (isPostponed(error)) write('debug', 'attempt put off', { reason: describeError(error) });
        else write('warn', 'handler failed', errorFields(error));
      }
      try {
        await watching(message, next, () => failed(signal.reason));
      } catch (error) {
        if (!signal.aborted) failed(error);
        throw error;
      }
      if (!signal.aborted) write(level, 'handled');
    },
  });
}
