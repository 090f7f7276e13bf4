import { invalidMessage, isPassing } from '../errors.js';
import { isThenable } from '../support/promises.js';
import { printable, quote } from '../support/text.js';
import { messageOf } from '../support/thrown.js';
import { showPath } from './values.js';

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

/** Words the error for data that a schema has refused. `issues` names each field and what is wrong with it. */
type Complaint = (topic: string, issues: string) => string;

const doesNotFit: Complaint = (topic, issues) => `The data does not fit the schema of "${topic}": ${issues}`;

/** Returns the schema's output for `data`. The result is a promise only if the schema is asynchronous. */
export function validate(schema: Schema, data: unknown, topic: string, complaint = doesNotFit): unknown {
  let verdict: Verdict<unknown> | Promise<Verdict<unknown>>;
  try {
    verdict = schema['~standard'].validate(data);
  } catch (error) {
    throw crashed(error, topic);
  }
  if (!isThenable(verdict)) return accepted(verdict, topic, complaint);
  return Promise.resolve(verdict).then(
    (settled) => accepted(settled, topic, complaint),
    (error) => Promise.reject(crashed(error, topic)),
  );
}

function accepted(verdict: Verdict<unknown>, topic: string, complaint: Complaint): unknown {
  if (!verdict.issues) return verdict.value;
  const shown = verdict.issues.slice(0, MAX_ISSUES_SHOWN).map(describe).join('; ');
  const more = verdict.issues.length - MAX_ISSUES_SHOWN;
  throw invalidMessage(complaint(topic, `${shown}${more > 0 ? `; and ${more} more` : ''}`));
}

function describe({ path, message }: Issue): string {
  const keys = (path ?? []).map((step) => String(typeof step === 'object' ? step.key : step));
  // Both can repeat the data, so control characters are escaped; quotes are left readable.
  return quote(`${showPath(keys)}: ${message}`)
    .slice(1, -1)
    .replaceAll('\\"', '"');
}

function crashed(error: unknown, topic: string): unknown {
  if (isPassing(error)) return error;
  return invalidMessage(`The schema of "${topic}" threw: ${printable(messageOf(error))}`, error);
}
