import type { ErrorContext, ErrorListener, Logger } from '../api/logging.js';
import { errorFields } from '../support/describe-error.js';
import { contain, ignore } from '../support/promises.js';
import { type Hide, hideCredentials } from '../support/secrets.js';
import { printable } from '../support/text.js';
import { messageOf } from '../support/thrown.js';

/** Bounds the memory of `warnOnce`, whose fields may come from other clients' messages. */
const MAX_DISTINCT_WARNINGS = 1_000;

/** The default logger. A line's `text` is always Busway's own, and users' text goes in its fields. */
const consoleLogger: Logger = {
  debug: ignore,
  info: ignore,
  warn: (fields, text) => console.warn('busway: %s', text, fields),
  error: (fields, text) => console.error('busway: %s', text, fields),
};

/**
 * Reports what no caller awaits, to the logger and to `onError`. An error thrown by either of them is
 * contained.
 */
export class Reporter {
  /** Hides the broker's secrets, and whatever else looks like a credential, in the application's errors. */
  readonly hide: Hide;
  readonly #logger: Logger;
  readonly #onError: ErrorListener | undefined;
  readonly #warned = new Set<string>();

  constructor(logger: Logger | undefined, onError: ErrorListener | undefined, hide: Hide = hideCredentials) {
    this.hide = hide;
    this.#logger = logger ?? consoleLogger;
    this.#onError = onError;
  }

  /** The logger that middleware gets. */
  readonly logger: Logger = Object.freeze<Logger>({
    debug: (fields, text) => this.log('debug', fields, text),
    info: (fields, text) => this.log('info', fields, text),
    warn: (fields, text) => this.log('warn', fields, text),
    error: (fields, text) => this.log('error', fields, text),
  });

  /** Returns a reporter that adds the fields of `extra` to each log line. */
  with(extra: object): Reporter {
    const at = (level: keyof Logger) => (fields: object, text: string) =>
      this.log(level, { ...extra, ...fields }, text);
    return new Reporter(
      { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') },
      this.#onError,
      this.hide,
    );
  }

  log(level: keyof Logger, fields: object, text: string): void {
    contain(() => this.#logger[level](printableFields(fields), text), ignore);
  }

  /** Logs a warning, unless this bus has logged the same one before. */
  warnOnce(fields: Readonly<Record<string, string | number | undefined>>, text: string): void {
    const line = JSON.stringify([text, fields]);
    if (this.#warned.has(line) || this.#warned.size >= MAX_DISTINCT_WARNINGS) return;
    this.#warned.add(line);
    this.log('warn', fields, text);
  }

  /** Logs the error, without the message's data, and passes it to `onError`. */
  error(level: keyof Logger, text: string, error: Error, context: ErrorContext = {}): void {
    const { message, subscription } = context;
    const fields = {
      ...(subscription !== undefined && { subscription }),
      ...(message && { topic: message.topic, id: message.id, attempt: message.attempt }),
      // An error that is not about a message is Busway's own. Its text is complete, and its stack tells nothing.
      ...(message ? errorFields(error, this.hide) : { error: messageOf(error) }),
    };
    this.log(level, fields, text);
    contain(
      () => this.#onError?.(error, context),
      (failure) => this.log('error', errorFields(failure, this.hide), 'onError threw'),
    );
  }
}

/**
 * Escapes control characters. Ids and errors can repeat another client's text, and not every logger escapes
 * it.
 */
function printableFields(fields: object): object {
  const changed = Object.entries(fields).flatMap(([name, value]) => {
    const shown = typeof value === 'string' ? printable(value) : undefined;
    return shown === undefined || shown === value ? [] : [[name, shown]];
  });
  return changed.length === 0 ? fields : { ...fields, ...Object.fromEntries(changed) };
}
