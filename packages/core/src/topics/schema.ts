import { invalidMessage } from '../errors.js';
import { isThenable } from '../support/promises.js';
import { printable, quote } from '../support/text.js';
import { messageOf, retryableOf } from '../support/thrown.js';

/**
 * The part of Standard Schema (standardschema.dev) that Busway uses. Schemas of zod, valibot and others fit
 * it.
 */
export interface Schema<Input = unknown, Output = Input> {
  readonly '~standard': {
    readonly version: 1;
    readonly validate: (value: unknown) => Verdict<Output> | Promise<Verdict<Output>>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

export type InputOf<S extends Schema> = NonNullable<S['~standard']['types']>['input'];
export type OutputOf<S extends Schema> = NonNullable<S['~standard']['types']>['output'];

type Verdict<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

const MAX_ISSUES_SHOWN = 10;

export function isSchema(value: unknown): value is Schema {
  return typeof (value as Schema | undefined)?.['~standard']?.validate === 'function';
}

/** Returns the schema's output for `data`. The result is a promise only if the schema is asynchronous. */
export function validate(schema: Schema, data: unknown, topic: string): unknown {
  let verdict: Verdict<unknown> | Promise<Verdict<unknown>>;
  try {
    verdict = schema['~standard'].validate(data);
  } catch (error) {
    throw crashed(error, topic);
  }
  if (!isThenable(verdict)) return accepted(verdict, topic);
  return Promise.resolve(verdict).then(
    (settled) => accepted(settled, topic),
    (error) => Promise.reject(crashed(error, topic)),
  );
}

function accepted(verdict: Verdict<unknown>, topic: string): unknown {
  if (!verdict.issues) return verdict.value;
  const shown = verdict.issues.slice(0, MAX_ISSUES_SHOWN).map(describe).join('; ');
  const more = verdict.issues.length - MAX_ISSUES_SHOWN;
  throw invalidMessage(
    `The data does not fit the schema of "${topic}": ${shown}${more > 0 ? `; and ${more} more` : ''}`,
  );
}

function describe({ path, message }: Issue): string {
  const keys = (path ?? []).map((step) => String(typeof step === 'object' ? step.key : step));
  // Both can repeat the data, so control characters are escaped; quotes are left readable.
  return quote(`${keys.join('.') || '(root)'}: ${message}`)
    .slice(1, -1)
    .replaceAll('\\"', '"');
}

function crashed(error: unknown, topic: string): unknown {
  if (retryableOf(error) === true) return error;
  return invalidMessage(`The schema of "${topic}" threw: ${printable(messageOf(error))}`, error);
}
