import { aFunction, checkOptions, type Rule, rule, wholeNumber } from '../../config/check-options.js';
import { invalidConfig, PermanentError } from '../../errors.js';
import type { Message } from '../../topics/message.js';
import { markKey } from './marks.js';

const DEFAULT_TTL_MS = 30 * 86_400_000;

/** The options that every transactional inbox takes. */
export interface InboxOptions {
  /**
   * Names the work that is done once for each message; the group's name is a good choice. Inboxes with
   * different names each handle the same message.
   */
  name: string;
  /** Messages for which this returns the same text count as one. Default: the topic and the id. */
  key?: (message: Message<never>) => string;
  /** How long a finished message is remembered. A repeat that comes later is handled again. Default: 30 days. */
  ttlMs?: number;
}

/**
 * Makes a handler's database writes happen once for each message, by committing them together with a record
 * that the message is done.
 */
export interface TransactionalInbox<Client, Transaction = Client> {
  /**
   * Wraps `work` as a handler for `subscribe`. Unless the message is already done, `work` runs in a
   * transaction on `client`. The transaction commits when `work` returns, and rolls back when it throws or
   * the message's signal aborts.
   */
  handler<Data>(
    work: (message: Message<Data>, client: Client) => unknown,
  ): (message: Message<Data>) => Promise<void>;

  /**
   * Records the message as done inside your own transaction, such as an ORM's. Resolves to `false` if it was
   * already done; skip your writes then.
   */
  record(transaction: Transaction, message: Message): Promise<boolean>;
}

const INBOX_RULES = {
  name: rule('some text', (value) => typeof value === 'string' && value !== ''),
  key: aFunction,
  ttlMs: wholeNumber(1),
};

/**
 * Checks an inbox's options. Returns its `ttlMs`, and the function that gives the key which marks a message
 * as done.
 * @param where Starts each error's message.
 * @param ownRules Checks for the options that the driver adds.
 */
export function planInbox(
  where: string,
  options: InboxOptions,
  ownRules: Readonly<Record<string, Rule>>,
): { ttlMs: number; markOf(message: Message): string } {
  checkOptions(where, options, { ...INBOX_RULES, ...ownRules });
  const { name, key, ttlMs = DEFAULT_TTL_MS } = options;
  if (name === undefined) throw invalidConfig(`${where} needs a name, such as the group's.`);
  return {
    ttlMs,
    markOf(message) {
      if (!key) return markKey('inbox', name, message.topic, message.id);
      const own: unknown = key(message as Message<never>);
      // All messages with no key would otherwise count as one, and all but the first would be skipped.
      if (typeof own !== 'string')
        throw new PermanentError(`${where}: key gave ${typeof own}, not a string.`);
      return markKey('inbox', name, own);
    },
  };
}
