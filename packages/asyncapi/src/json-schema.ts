import type { Topic } from '@busway/core';
import { messageOf } from '@busway/core/internal';

export type Schema = NonNullable<Topic['options']['schema']>;
export type JsonSchema = Record<string, unknown>;

/** The part of Standard JSON Schema (standardschema.dev) that is used. */
interface Describable {
  readonly '~standard'?: {
    readonly vendor?: string;
    readonly jsonSchema?: { input(options: { target: string; libraryOptions?: object }): JsonSchema };
  };
}

interface Described {
  readonly schema: JsonSchema;
  /** Why it says less than the original. */
  readonly problem?: string;
}

/** AsyncAPI's own schemas extend this draft. */
const TARGET = 'draft-07';
/** What makes a library leave out what JSON Schema cannot say, rather than throw. */
const LENIENT: ReadonlyMap<string | undefined, object> = new Map([
  ['zod', { unrepresentable: 'any' }],
  ['valibot', { errorMode: 'ignore' }],
]);

/** Of the schema's input, since that is what travels. */
export function describe(schema: Schema, convert: ((schema: never) => unknown) | undefined): Described {
  let standard = (schema as Describable)['~standard'];
  const vendor = standard?.vendor;
  const input = (libraryOptions?: object): JsonSchema =>
    JSON.parse(JSON.stringify(standard?.jsonSchema?.input({ target: TARGET, libraryOptions })));
  try {
    if (!standard?.jsonSchema)
      standard = (convert?.(schema as never) as Describable | undefined)?.['~standard'];
    return standard?.jsonSchema ? { schema: input() } : undescribed(noConverter(vendor));
  } catch (error) {
    try {
      return {
        schema: input(LENIENT.get(vendor)),
        problem: `is described only in part: ${messageOf(error)}`,
      };
    } catch {
      return undescribed(messageOf(error));
    }
  }
}

function undescribed(why: string): Described {
  return { schema: {}, problem: `cannot be described: ${why}` };
}

function noConverter(vendor = 'its library'): string {
  return vendor === 'valibot'
    ? 'valibot needs toStandardJsonSchema from @valibot/to-json-schema'
    : `this schema from ${vendor} offers no Standard JSON Schema`;
}
