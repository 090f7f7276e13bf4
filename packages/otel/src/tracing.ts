import type { Draft, Message, Middleware, PublishHooks, SubscriptionHooks } from '@busway/core';
import { isPostponed } from '@busway/core/internal';
import {
  type Attributes,
  type Context,
  context as contexts,
  createContextKey,
  type Link,
  type Meter,
  ROOT_CONTEXT,
  SpanKind,
  type SpanOptions,
  type TextMapPropagator,
  trace,
} from '@opentelemetry/api';
import { type Activity, type Description, during } from './activity.js';
import { brokerAttributes, type Labels, onBroker, patternFinder } from './attributes.js';
import { ATTR, DURATION_BUCKETS, METRIC } from './conventions.js';
import { extract, inject, removeContext } from './headers.js';
import { safely } from './safely.js';

interface Subscriber {
  readonly attributes: Attributes;
  readonly patternOf: (topic: string) => string | undefined;
}

/** Another client's id may be of any length. */
const MAX_ID_CHARS = 256;
/** The id of the span whose context came in the headers of the message being handled. */
const SENT_BY = createContextKey('busway.sent-by');

const messageContexts = new WeakMap<Message, Context>();

/**
 * Returns the trace context of a message's attempt. Use it in a stream's loop or a batch's handler, where
 * that context is not the active one.
 */
export function contextOf(message: Message): Context {
  return messageContexts.get(message) ?? contexts.active();
}

/** A span, and the conventions' metrics, for each publish, attempt and batch. */
export function tracing(
  start: (description: Description) => Activity,
  labels: Labels,
  propagator: TextMapPropagator,
  meter: Meter,
): Middleware {
  const { sendDuration, sent, processDuration, consumed } = instrumentsOf(meter);
  const subscribers = new WeakMap<SubscriptionHooks, Subscriber>();

  function startSend({ id, topic, headers }: Draft, hooks: PublishHooks): Activity {
    const carried = extract(propagator, headers);
    const creator = trace.getSpanContext(carried);
    // What is active in a relay has nothing to do with the message.
    const parent = hooks.relayed ? carried : contexts.active();
    const passedOn = creator !== undefined && creator.spanId === parent.getValue(SENT_BY);
    const kept = creator !== undefined && !passedOn;
    const activity = start({
      operation: 'send',
      attributes: { ...brokerAttributes(hooks, 'send'), ...labels.destination(hooks, topic) },
      parent,
      span: {
        kind: kept ? SpanKind.CLIENT : SpanKind.PRODUCER,
        links: kept ? [{ context: creator }] : [],
        attributes: messageAttributes(id, onBroker(hooks, topic)),
      },
      duration: sendDuration,
      count: sent,
    });
    if (passedOn) removeContext(propagator, headers);
    if (!kept) safely(() => inject(propagator, activity.context, headers));
    return activity;
  }

  function attributesOf(subscription: SubscriptionHooks, topic: string): Attributes {
    const subscriber = subscribers.get(subscription) ?? {
      attributes: labels.subscriber(subscription),
      patternOf: patternFinder(subscription.topics),
    };
    subscribers.set(subscription, subscriber);
    return {
      ...subscriber.attributes,
      ...labels.destination(subscription, topic, subscriber.patternOf(topic)),
    };
  }

  function describe(message: Message, subscription: SubscriptionHooks): Description {
    const carried = extract(propagator, message.headers);
    const creator = trace.getSpanContext(carried);
    const span: SpanOptions = {
      kind: SpanKind.CONSUMER,
      links: creator ? [{ context: creator }] : [],
      attributes: {
        ...messageAttributes(message.id, onBroker(subscription, message.topic)),
        'busway.attempt': message.attempt,
      },
    };
    const parent = carried.setValue(SENT_BY, creator?.spanId);
    return { operation: 'process', attributes: attributesOf(subscription, message.topic), parent, span };
  }

  function startAttempt(message: Message, subscription: SubscriptionHooks): Activity {
    const description = { ...describe(message, subscription), count: consumed };
    // The span and the duration of a batch stand for all its messages.
    const activity = start(
      subscription.batched
        ? { ...description, span: undefined }
        : { ...description, duration: processDuration },
    );
    messageContexts.set(message, activity.context);
    return activity;
  }

  function startBatch(messages: readonly Message[], subscription: SubscriptionHooks): Activity {
    const topics = [...new Set(messages.map(({ topic }) => topic))];
    const links = messages.flatMap((message): Link[] => {
      const context = trace.getSpanContext(extract(propagator, message.headers));
      const attributes = messageAttributes(message.id, onBroker(subscription, message.topic));
      return context ? [{ context, attributes }] : [];
    });
    return start({
      operation: 'process',
      attributes: shared(topics.map((topic) => attributesOf(subscription, topic))),
      parent: ROOT_CONTEXT,
      span: {
        kind: SpanKind.CONSUMER,
        links,
        attributes: { [ATTR.MESSAGING_BATCH_MESSAGE_COUNT]: messages.length },
      },
      duration: processDuration,
    });
  }

  return {
    publish: (draft, next, hooks) =>
      during(
        safely(() => startSend(draft, hooks)),
        next,
      ),

    async handle(message, next, subscription) {
      try {
        await during(
          safely(() => startAttempt(message, subscription)),
          next,
          message.signal,
        );
      } catch (error) {
        // So that the message's own trace shows that it failed.
        if (subscription.batched && !isPostponed(error))
          safely(() => start(describe(message, subscription)).end({ error }));
        throw error;
      }
    },

    handleBatch: (messages, next, subscription) =>
      during(
        safely(() => startBatch(messages, subscription)),
        next,
        messages[0]?.signal,
      ),

    recover(message, failure, subscription) {
      // It never reached `handle`.
      if (failure.reason === 'invalid')
        safely(() => start({ ...describe(message, subscription), count: consumed }).end(failure));
      return false;
    },
  };
}

function instrumentsOf(meter: Meter) {
  const seconds = (name: string, description: string) =>
    meter.createHistogram(name, {
      description,
      unit: 's',
      advice: { explicitBucketBoundaries: DURATION_BUCKETS },
    });
  const messages = (name: string, description: string) =>
    meter.createCounter(name, { description, unit: '{message}' });
  return {
    sendDuration: seconds(METRIC.MESSAGING_CLIENT_OPERATION_DURATION, 'Time from a publish to its outcome.'),
    sent: messages(METRIC.MESSAGING_CLIENT_SENT_MESSAGES, 'Publishes that were confirmed or failed.'),
    processDuration: seconds(METRIC.MESSAGING_PROCESS_DURATION, 'Time that a handler took.'),
    consumed: messages(METRIC.MESSAGING_CLIENT_CONSUMED_MESSAGES, 'Attempts at a message that have ended.'),
  };
}

function messageAttributes(id: string, destination: string): Attributes {
  return {
    [ATTR.MESSAGING_MESSAGE_ID]: id.slice(0, MAX_ID_CHARS),
    [ATTR.MESSAGING_DESTINATION_NAME]: destination,
  };
}

function shared([first = {}, ...rest]: readonly Attributes[]): Attributes {
  return Object.fromEntries(
    Object.entries(first).filter(([name, value]) => rest.every((other) => other[name] === value)),
  );
}
