import type { RespondOptions } from '../../api/subscribe-options.js';
import { checkOptions } from '../../config/check-options.js';
import { AttemptMessage } from '../../deliver/attempt/attempt-message.js';
import { BuswayError, invalidConfig, isPermanent } from '../../errors.js';
import type { Publisher } from '../../publish/publisher.js';
import type { Settings } from '../../settings/settings.js';
import { SUBSCRIBE_RULES } from '../../settings/subscribe-rules.js';
import type { Outcome } from '../../settings/subscription-config.js';
import {
  type Handler,
  resolveSubscription,
  type SubscriptionConfig,
} from '../../settings/subscription-config.js';
import { describeError } from '../../support/describe-error.js';
import { cutToBytes } from '../../support/text.js';
import { toError } from '../../support/thrown.js';
import { text } from '../../topics/codecs.js';
import type { Message } from '../../topics/message.js';
import { checkTopicName } from '../../topics/names.js';
import { validate } from '../../topics/schema.js';
import { type AnyTopic, defineTopic, definitionOf } from '../../topics/topic.js';
import { hasDurableGroups } from '../../transport/refusals.js';
import { ANSWER_HEADER, callerOf, PERMANENT_HEADER } from '../../transport/reply-address.js';
import type { Transport } from '../../transport/transport.js';
import { replySchemaOf } from './options.js';

/** This name appears on brokers, so it is stored data. */
const DEFAULT_GROUP = 'responders';
const MAX_ERROR_BYTES = 1_000;
const TEXT_REPLY: AnyTopic = defineTopic('reply', { codec: text });
/** An at-most-once group spreads a key over its members, even on a transport whose durable groups keep order. */
const AT_MOST_ONCE = { groups: 'at-most-once', ordered: false } as const;

type Abilities = Pick<Transport, 'name' | 'capabilities' | 'sharesAtMostOnce'>;
export type Answer = { readonly value: unknown } | { readonly error: unknown; readonly isPermanent: boolean };

/** Resolves `respond` into a subscription that tries each request once, and passes the result to `onAnswer`. */
export function resolveResponder(
  transport: Abilities,
  settings: Settings,
  topic: unknown,
  handler: Handler<never>,
  options: RespondOptions<never> = {},
  onAnswer: (request: Message, answer: Answer) => void,
): SubscriptionConfig {
  const name = checkTopicName(definitionOf(topic)?.name ?? topic);
  const { retry: _retry, from: _from, ...rules } = SUBSCRIBE_RULES;
  checkOptions('respond()', options, rules);
  if (typeof handler !== 'function')
    throw invalidConfig('respond(): the second argument must be the handler function.');

  const schema = replySchemaOf(topic);
  const sendsParsed = schema && definitionOf(topic)?.options.send === 'parsed';
  /** The requests whose handler has returned. What fails after that is no fault of the request. */
  const answered = new WeakSet<Message>();
  const values = new WeakMap<Message, { value: unknown }>();
  async function handle(request: Message): Promise<void> {
    const value = await (handler as Handler)(request);
    if (schema) answered.add(request);
    const parsed = schema && (await validate(schema, value, `${name} (reply)`));
    values.set(request, { value: sendsParsed ? parsed : value });
  }
  function onOutcome(request: Message, outcome: Outcome, error: unknown): void {
    if (outcome === 'failed' || outcome === 'invalid')
      onAnswer(request, { error, isPermanent: isPermanent(error) && !answered.has(request) });
    if (outcome === 'handled')
      onAnswer(
        request,
        values.get(request) ?? { error: 'Middleware left the request unanswered.', isPermanent: false },
      );
  }

  const capabilities = { ...transport.capabilities, ...(transport.sharesAtMostOnce && AT_MOST_ONCE) };
  const { group = capabilities.groups === 'none' ? undefined : DEFAULT_GROUP } = options;
  const own = { name: `respond:${name}`, ...options, group, retry: { attempts: 1 } };
  const config = resolveSubscription({ name: transport.name, capabilities }, settings, topic, handle, own);
  return {
    ...config,
    durable: group !== undefined && hasDurableGroups({ capabilities }),
    deadLetters: false,
    onOutcome,
    responds: true,
  };
}

/**
 * Returns the function that sends a responder's answers. It does not wait for the broker, which would hold up
 * the next request.
 */
export function replier(
  publisher: Publisher,
  { reporter, publishTimeoutMs, clock }: Settings,
  topic: unknown,
) {
  const { codec, send: whatToSend } = definitionOf(topic)?.options ?? {};
  const schema = replySchemaOf(topic);
  // A reply has no topic of its own, so errors about one name the request's.
  const { name } = definitionOf(topic) ?? { name: String(topic) };
  const valueReply = { ...TEXT_REPLY, name: `${name} (reply)`, options: { codec, schema, send: whatToSend } };

  return (request: Message, answer: Answer): void => {
    const { incoming } = AttemptMessage.deliveryOf(request);
    const caller = callerOf(incoming);
    const timeoutMs = Math.min(publishTimeoutMs, (incoming.expiresAt ?? Infinity) - clock.now());
    if (!caller || timeoutMs < 1) return;

    const send = (data: unknown, definition: AnyTopic, headers?: Record<string, string>) =>
      publisher.reply(caller.address, data, definition, { id: caller.call, timeoutMs }, headers);
    const sendError = (error: unknown, permanent = false) =>
      send(cutToBytes(describeError(error, reporter.hide), MAX_ERROR_BYTES), TEXT_REPLY, {
        [ANSWER_HEADER]: 'error',
        ...(permanent && { [PERMANENT_HEADER]: '1' }),
      });
    async function sendAnswer(): Promise<unknown> {
      if ('error' in answer) return sendError(answer.error, answer.isPermanent);
      if (answer.value === undefined) return send('', TEXT_REPLY, { [ANSWER_HEADER]: 'nothing' });
      return send(answer.value, valueReply).catch(async (error) => {
        if (isUnsendable(error)) await sendError(error);
        throw error;
      });
    }
    sendAnswer().catch((error) =>
      reporter.error('warn', 'reply not sent', toError(error), { message: request }),
    );
  };
}

function isUnsendable(error: unknown): boolean {
  return (
    error instanceof BuswayError && (error.code === 'INVALID_MESSAGE' || error.code === 'MESSAGE_TOO_LARGE')
  );
}
