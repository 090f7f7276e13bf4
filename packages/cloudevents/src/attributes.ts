import { isDate, printable } from '@busway/core/internal';

/** A CloudEvent's attributes, without its data. In binary mode every extension arrives as a string. */
export interface EventAttributes {
  readonly specversion: '1.0';
  readonly id: string;
  readonly source: string;
  readonly type: string;
  readonly time?: string;
  readonly subject?: string;
  readonly datacontenttype?: string;
  readonly dataschema?: string;
  readonly [extension: string]: unknown;
}

/** The value of an attribute to send. `undefined` leaves the attribute out. */
export type AttributeValue = string | number | boolean | Date | undefined;

const REQUIRED = ['id', 'source', 'type'];
const OPTIONAL = ['time', 'subject', 'datacontenttype', 'dataschema', 'partitionkey'];
export const DEFINED_NAMES: ReadonlySet<string> = new Set(['specversion', ...REQUIRED, ...OPTIONAL]);
export const ATTRIBUTE_NAME = /^[a-z0-9]+$/;
export const URI_REFERENCE = /^(?:[\w.~:/?#[\]@!$&'()*+,;=-]|%[\da-f]{2})+$/i;

const RFC_3339 =
  /^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])T([01]\d|2[0-3]):[0-5]\d:([0-5]\d|60)(\.\d+)?(Z|[+-]\d\d:\d\d)$/i;
const NOT_IN_STRINGS = /[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/u;

/** For what arrives. Extensions are taken as they are, since many senders bend the rules for them. */
export function checkReceived(found: Readonly<Record<string, unknown>>): EventAttributes {
  const attributes = Object.fromEntries(Object.entries(found).filter(([, value]) => value !== null));
  if (attributes.specversion !== '1.0') throw malformed('specversion', 'must be "1.0"');
  for (const name of REQUIRED) if (!attributes[name]) throw malformed(name, 'is missing or empty');
  for (const name of DEFINED_NAMES)
    if (name in attributes && typeof attributes[name] !== 'string') throw malformed(name, 'must be a string');
  if ('time' in attributes && !RFC_3339.test(attributes.time as string))
    throw malformed('time', 'must be an RFC 3339 timestamp');
  return attributes as EventAttributes;
}

/** For what is sent, by the letter of the specification. */
export function checkToSend(given: Readonly<Record<string, AttributeValue>>): EventAttributes {
  const entries = Object.entries(given).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (!ATTRIBUTE_NAME.test(name) || name === 'data')
      throw malformed(name, 'needs a name of a-z and 0-9, other than "data"');
    return [[name, checkValue(name, value)]];
  });
  const attributes = checkReceived(Object.fromEntries(entries));
  if (!URI_REFERENCE.test(attributes.source)) throw malformed('source', 'must be a URI reference');
  if (attributes.dataschema !== undefined && !URL.canParse(attributes.dataschema))
    throw malformed('dataschema', 'must be an absolute URI');
  return attributes;
}

function checkValue(name: string, value: unknown): unknown {
  if (isDate(value) && value.toJSON()) return value.toJSON();
  if (typeof value === 'boolean' || (typeof value === 'number' && (value | 0) === value)) return value;
  if (typeof value !== 'string')
    throw malformed(name, 'must be a string, a boolean, a 32-bit integer or a Date');
  if (NOT_IN_STRINGS.test(value)) throw malformed(name, 'must be Unicode text without control characters');
  if (value === '' && DEFINED_NAMES.has(name)) throw malformed(name, 'must not be empty');
  return value;
}

export function malformed(name: string, problem: string): TypeError {
  return new TypeError(`the CloudEvents attribute "${printable(name)}" ${problem}`);
}
