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

/** The options of `openTelemetry`. */
export interface OpenTelemetryOptions {
  /** Default: the global tracer provider. */
  tracerProvider?: TracerProvider;
  /** Default: the global meter provider, which must be registered before you call `openTelemetry`. */
  meterProvider?: MeterProvider;
  /** Writes the trace context to headers and reads it back. Default: the global propagator. */
  propagator?: TextMapPropagator;
  /**
   * Maps many topics to one name, such as `users.{id}`, for metrics and span names. Default: the pattern that
   * was subscribed to.
   */
  template?: (topic: string) => string | undefined;
  /**
   * How many different topics, and how many subscriptions, appear in metrics and span names. Further ones
   * appear as `_OTHER`. Default: 200.
   */
  maxNames?: number;
  /** Whether spans include errors' messages and stacks, which can repeat a payload. Default: `false`. */
  errorMessages?: boolean;
  /**
   * Whether to ask the broker for each group's backlog and dead letters when metrics are collected. Default:
   * `true`.
   */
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

/**
 * Creates middleware that records spans and metrics, and carries the trace context in headers. Put it first
 * in the bus's `use`.
 *
 * @example
 * ```ts
 * import { connect } from '@busway/core';
 * import { openTelemetry } from '@busway/otel';
 *
 * await connect('redis://localhost', { use: [openTelemetry()] });
 * ```
 */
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
