import type { PublishOptions } from '../api/publishing.js';
import { anything, aSignal, aTimeout, checkOptions, numberBetween, rule } from '../config/check-options.js';
import { BuswayError, invalidConfig, invalidMessage } from '../errors.js';
import type { AnyTopic } from '../topics/topic.js';
import { orderedTakesNoDelay, unsupported } from '../transport/refusals.js';
import type { Transport } from '../transport/transport.js';

type Abilities = Pick<Transport, 'name' | 'capabilities'>;

const CENTURY_MS = 100 * 365 * 86_400_000;

const PUBLISH_RULES = {
  id: anything,
  key: anything,
  headers: anything,
  ttlMs: numberBetween(1, CENTURY_MS),
  delayMs: numberBetween(0, CENTURY_MS),
  priority: rule(
    'a whole number that fits 32 bits',
    (value) => typeof value === 'number' && (value | 0) === value,
  ),
  deduplicateMs: numberBetween(1, CENTURY_MS),
  transaction: anything,
  timeoutMs: aTimeout,
  signal: aSignal,
};

export function checkPublishOptions(
  transport: Abilities,
  definition: AnyTopic | undefined,
  options: PublishOptions,
): void {
  checkOptions('publish()', options, PUBLISH_RULES);
  const { capabilities } = transport;
  if (options.delayMs && !capabilities.delay) throw unsupported(transport, 'delay');
  if (options.priority && !capabilities.priority) throw unsupported(transport, 'priority');
  if (options.deduplicateMs && !capabilities.deduplication) throw unsupported(transport, 'deduplication');
  if (options.transaction !== undefined && !capabilities.transactions)
    throw unsupported(transport, 'transactions');
  if (definition?.options.ordered && (options.delayMs || options.priority))
    throw orderedTakesNoDelay(transport.name, definition.name);
  if (options.delayMs && options.ttlMs && options.delayMs >= options.ttlMs) {
    throw invalidConfig(
      `publish(): with delayMs ${options.delayMs} and ttlMs ${options.ttlMs}, the message would expire before it is ` +
        'due. Both count from now, so make ttlMs the longer.',
    );
  }
  if (options.signal?.aborted) throw abortedError(options.signal);
}

export function checkBatch(items: unknown, options: PublishOptions | undefined): void {
  if (!Array.isArray(items)) throw invalidMessage('publishBatch() takes an array of items.');
  if (options?.id !== undefined) {
    throw invalidConfig('publishBatch(): each item gets an id of its own. Leave out id, or call publish().');
  }
}

export function abortedError(signal: AbortSignal): BuswayError {
  return new BuswayError('The publish was aborted by its signal. The message may or may not have arrived.', {
    code: 'ABORTED',
    cause: signal.reason,
  });
}
