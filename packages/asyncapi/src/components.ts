import { anObject } from '@busway/core/internal';
import type { JsonSchema } from './json-schema.js';

const SCHEMAS = '#/components/schemas/';
const DEFINITIONS = ['definitions', '$defs'];
/** Their values map names, which may look like keywords, to schemas. */
const MAPS = new Set([...DEFINITIONS, 'properties', 'patternProperties', 'dependencies']);
/** Their values are data. */
const LITERALS = new Set(['const', 'enum', 'default', 'examples']);
/** Inside a document, these would change what its references are relative to. */
const ROOT_ONLY = new Set(['$schema', '$id', 'id']);

/** One map of a document's components, whose keys are unique and need no escaping. */
export class Components {
  readonly #entries = new Map<string, object>();

  /** Returns the key. */
  add(wanted: string, value: object): string {
    const name = wanted.replace(/[^\w.-]/g, '_');
    let key = name;
    for (let count = 2; this.#entries.has(key); count++) key = `${name}_${count}`;
    this.#entries.set(key, value);
    return key;
  }

  toObject(): Record<string, object> {
    return Object.fromEntries(this.#entries);
  }
}

/** Adds a schema, and each of its definitions beside it, with every reference pointing to the new places. */
export function addSchema(schemas: Components, name: string, schema: JsonSchema): { $ref: string } {
  const body = Object.fromEntries(
    Object.entries(schema).filter(([keyword]) => !DEFINITIONS.includes(keyword)),
  );
  const root = SCHEMAS + schemas.add(name, body);
  const parts = [body];
  const moved = new Map([['#', root]]);
  for (const keyword of DEFINITIONS) {
    for (const [own, definition] of Object.entries((schema[keyword] ?? {}) as Record<string, JsonSchema>)) {
      const place = SCHEMAS + schemas.add(`${name}.${own}`, definition);
      const escaped = own.replaceAll('~', '~0').replaceAll('/', '~1');
      // Libraries differ in how much of a name they escape.
      for (const form of [own, escaped, encodeURIComponent(escaped)])
        moved.set(`#/${keyword}/${form}`, place);
      parts.push(definition);
    }
  }
  const relocate = (ref: string) => {
    const [, head = '', tail] = /^(#(?:\/(?:definitions|\$defs)\/[^/]+)?)(\/.*)$/.exec(ref) ?? [];
    return moved.get(ref) ?? (moved.has(head) ? `${moved.get(head)}${tail}` : ref);
  };
  for (const part of parts) rewrite(part, relocate);
  return { $ref: root };
}

function rewrite(node: unknown, relocate: (ref: string) => string): void {
  if (Array.isArray(node)) for (const item of node) rewrite(item, relocate);
  if (!anObject.accepts(node)) return;
  const schema = node as JsonSchema;
  for (const [keyword, value] of Object.entries(schema)) {
    if (ROOT_ONLY.has(keyword)) delete schema[keyword];
    else if (keyword === '$ref') schema.$ref = relocate(String(value));
    else if (MAPS.has(keyword)) rewrite(Object.values(value as object), relocate);
    else if (!LITERALS.has(keyword)) rewrite(value, relocate);
  }
}
