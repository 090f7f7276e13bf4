import type { Middleware } from '@busway/core';
import { aFunction, anObject, checkOptions, flag, wholeNumber } from '@busway/core/internal';
import {
  type Meter,
  type MeterProvider,
  metrics,
  propagation,
  type TextMapPropagator,
  type TracerProvider,
  trace,
} from '@opentelemetry/api';
import { activityStarter } from './activity.js';
import { Labels } from './attributes.js';
import { Backlog } from './backlog.js';
import { Counts } from './counts.js';
import { tracing } from './tracing.js';

export interface OpenTelemetryOptions {
  /** These three default to the global ones. A global meter provider must be registered before this call. */
  tracerProvider?: TracerProvider;
  meterProvider?: MeterProvider;
  propagator?: TextMapPropagator;
  /** One name for many topics, such as `users.{id}`, in metrics and span names. Default: the pattern subscribed to. */
  template?: (topic: string) => string | undefined;
  /** Topics beyond so many are `_OTHER` in metrics and span names, and likewise subscriptions. Default: 200. */
  maxNames?: number;
  /** Puts errors' messages and stacks in spans. They can repeat a payload. Default: `false`. */
  errorMessages?: boolean;
  /** Asks the broker for each group's backlog and dead letters when metrics are collected. Default: `true`. */
  backlog?: boolean;
}

const SCOPE = '@busway/otel';
const RULES = {
  tracerProvider: anObject,
  meterProvider: anObject,
  propagator: anObject,
  template: aFunction,
  maxNames: wholeNumber(1),
  errorMessages: flag,
  backlog: flag,
};

/** Shared, since two callbacks that report one series would overwrite each other. */
const observers = new WeakMap<Meter, { counts: Counts; backlog: Backlog }>();

/** Spans, context in headers, and metrics. Put it first in the bus's `use`. */
export function openTelemetry(options: OpenTelemetryOptions = {}): Middleware {
  checkOptions('openTelemetry()', options, RULES);
  const { tracerProvider = trace, meterProvider = metrics, propagator = propagation } = options;
  const meter = meterProvider.getMeter(SCOPE);
  const labels = new Labels(options.maxNames ?? 200, options.template);
  const start = activityStarter(tracerProvider.getTracer(SCOPE), labels, options.errorMessages ?? false);
  const { counts, backlog } = observers.get(meter) ?? {
    counts: new Counts(meter),
    backlog: new Backlog(meter),
  };
  observers.set(meter, { counts, backlog });

  return {
    ...tracing(start, labels, propagator, meter),
    watch(subscription, bus) {
      const { group } = subscription;
      const durable = bus.capabilities.groups === 'durable' || bus.capabilities.groups === 'single-member';
      const stops = [counts.watch(subscription, labels.subscriber(subscription))];
      if (group !== undefined && durable && options.backlog !== false)
        stops.push(backlog.watch(subscription, group, bus));
      return () => {
        for (const stop of stops) stop();
      };
    },
  };
}
