import { aFunction, checkOptions, type Rule, rule, wholeNumber } from '../../config/check-options.js';
import { invalidConfig, PermanentError } from '../../errors.js';
import type { Message } from '../../topics/message.js';
import { markKey } from './marks.js';

const DEFAULT_TTL_MS = 30 * 86_400_000;

export interface InboxOptions {
  /** Whose work this is, such as the group's name. Inboxes with different names each handle a message. */
  name: string;
  /** What makes two messages the same. Default: the topic and the id. */
  key?: (message: Message<never>) => string;
  /** For how long a finished message is remembered. Default: 30 days. */
  ttlMs?: number;
}

/** Commits a handler's writes together with the record that its message is done. */
export interface TransactionalInbox<Client, Transaction = Client> {
  /**
   * Runs `work` in a transaction on `client`, unless the message is done. It commits when `work` returns,
   * and rolls back when `work` throws or the message's signal fires.
   */
  handler<Data>(
    work: (message: Message<Data>, client: Client) => unknown,
  ): (message: Message<Data>) => Promise<void>;

  /** For a transaction of the caller's own, such as an ORM's. `false`: the message is done, so do nothing. */
  record(transaction: Transaction, message: Message): Promise<boolean>;
}

const INBOX_RULES = {
  name: rule('some text', (value) => typeof value === 'string' && value !== ''),
  key: aFunction,
  ttlMs: wholeNumber(1),
};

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
      // All such messages would otherwise count as one, and be skipped.
      if (typeof own !== 'string')
        throw new PermanentError(`${where}: key gave ${typeof own}, not a string.`);
      return markKey('inbox', name, own);
    },
  };
}
