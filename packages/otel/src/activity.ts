import { isError, isPostponed, messageOf } from '@busway/core/internal';
import {
  type Attributes,
  type Context,
  type Counter,
  context as contexts,
  type Histogram,
  type SpanOptions,
  SpanStatusCode,
  type Tracer,
  trace,
} from '@opentelemetry/api';
import type { Labels } from './attributes.js';
import { ATTR, type Operation } from './conventions.js';
import { safely } from './safely.js';

/** One operation, as a span and in metrics. */
export interface Description {
  readonly operation: Operation;
  /** For the metrics and the span. */
  readonly attributes: Attributes;
  readonly parent: Context;
  /** Its attributes are for the span alone. */
  readonly span?: SpanOptions;
  readonly duration?: Histogram;
  readonly count?: Counter;
}

export interface Activity {
  readonly context: Context;
  /** Only the first call counts. It never throws. */
  end(failure?: { readonly error: unknown }): void;
}

export function activityStarter(tracer: Tracer, labels: Labels, errorMessages: boolean) {
  return ({ operation, parent, duration, count, ...given }: Description): Activity => {
    const startedAt = performance.now();
    const attributes: Attributes = {
      ...given.attributes,
      [ATTR.MESSAGING_OPERATION_NAME]: operation,
      [ATTR.MESSAGING_OPERATION_TYPE]: operation,
    };
    const destination =
      attributes[ATTR.MESSAGING_DESTINATION_TEMPLATE] ?? attributes[ATTR.MESSAGING_DESTINATION_NAME];
    const name = destination === undefined ? operation : `${operation} ${destination}`;
    const options = given.span && { ...given.span, attributes: { ...attributes, ...given.span.attributes } };
    const span = options && safely(() => tracer.startSpan(name, options, parent));
    const context = span ? trace.setSpan(parent, span) : parent;
    let ended = false;

    function markFailed(error: unknown): void {
      attributes[ATTR.ERROR_TYPE] = labels.errorType(error);
      span?.setAttribute(ATTR.ERROR_TYPE, attributes[ATTR.ERROR_TYPE] as string);
      span?.setStatus({ code: SpanStatusCode.ERROR, ...(errorMessages && { message: messageOf(error) }) });
      if (errorMessages) span?.recordException(isError(error) ? error : messageOf(error));
    }

    function record(failure: { readonly error: unknown } | undefined): void {
      if (operation === 'process' && isPostponed(failure?.error)) {
        span?.setAttribute('busway.postponed', true);
        return;
      }
      if (failure) markFailed(failure.error);
      duration?.record((performance.now() - startedAt) / 1_000, attributes, context);
      count?.add(1, attributes, context);
    }

    return {
      context,
      end(failure) {
        if (ended) return;
        ended = true;
        safely(() => record(failure));
        safely(() => span?.end());
      },
    };
  };
}

/** Runs `next` in the activity's context. A handler's timeout shows only in `signal`, as its work may never end. */
export async function during(
  activity: Activity | undefined,
  next: () => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  if (!activity) return next();
  const giveUp = () => activity.end({ error: signal?.reason });
  if (signal?.aborted) giveUp();
  signal?.addEventListener('abort', giveUp);
  try {
    await contexts.with(activity.context, next);
    activity.end();
  } catch (error) {
    activity.end({ error });
    throw error;
  } finally {
    signal?.removeEventListener('abort', giveUp);
  }
}
