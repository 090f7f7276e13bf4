import { BuswayError, type ErrorCode } from '../errors.js';
import { quote } from '../support/text.js';

interface NameKind {
  readonly label: string;
  readonly code: ErrorCode;
  readonly maxLength: number;
  readonly forbidden: RegExp;
  readonly allowed: string;
}

const DOTTED = { forbidden: /[^\w.-]/u, allowed: 'A-Z, a-z, 0-9, "_" and "-", in tokens joined by dots' };
const TOPIC: NameKind = { ...DOTTED, label: 'topic', code: 'INVALID_TOPIC', maxLength: 200 };
const PATTERN: NameKind = { ...TOPIC, forbidden: /[^\w.*#-]/u };
const GROUP: NameKind = { ...DOTTED, label: 'group', code: 'INVALID_CONFIG', maxLength: 64 };
const NAMESPACE: NameKind = {
  ...GROUP,
  label: 'namespace',
  forbidden: /[^\w-]/u,
  allowed: 'one token of A-Z, a-z, 0-9, "_" and "-"',
};

/** Another client's topic may be longer than Busway lets its own be. */
const MAX_FOUND_NAME_LENGTH = 4_096;

export function checkTopicName(name: unknown): string {
  const wildcard = typeof name === 'string' && /[*#]/.exec(name);
  if (wildcard) {
    refuse(TOPIC, name, `contains "${wildcard[0]}". A pattern is for subscribing; name one topic here`);
  }
  return check(TOPIC, name);
}

/** A topic's name or a pattern. */
export function checkSourceName(name: unknown): string {
  const source = check(PATTERN, name);
  const tokens = source.split('.');
  for (const [index, token] of tokens.entries()) {
    if (token.length > 1 && /[*#]/.test(token)) {
      refuse(PATTERN, source, `has the token ${quote(token)}. "*" and "#" stand for whole tokens`);
    }
    if (token === '#' && index < tokens.length - 1) {
      refuse(PATTERN, source, 'has "#" before its last token. Use "*" for one token');
    }
  }
  return source;
}

export function checkGroupName(name: unknown): string {
  return check(GROUP, name);
}

export function checkNamespace(name: unknown): string {
  return check(NAMESPACE, name);
}

/** Names that start with `_` or `$` belong to Busway or to the broker, as `_INBOX` and `$SYS` do. */
export function isReserved(name: string): boolean {
  return name[0] === '_' || name[0] === '$';
}

/** Whether a pattern may match this topic, which another client may have named. */
export function isMatchable(name: string): boolean {
  return name.length <= MAX_FOUND_NAME_LENGTH && !isReserved(name);
}

/** Whether a name found on a broker could be a topic, with or without a namespace before it. */
export function isTopicName(name: string): boolean {
  return isFound(TOPIC, name);
}

/** The same for a topic or a pattern. */
export function isSourceName(name: string): boolean {
  return isFound(PATTERN, name) && !/[^.][*#]|\*[^.]|#./.test(name);
}

function isFound({ forbidden }: NameKind, name: string): boolean {
  return (
    name.length <= MAX_FOUND_NAME_LENGTH && !isReserved(name) && !forbidden.test(name) && !hasEmptyToken(name)
  );
}

function hasEmptyToken(name: string): boolean {
  return name === '' || name.startsWith('.') || name.endsWith('.') || name.includes('..');
}

function check(kind: NameKind, name: unknown): string {
  if (typeof name !== 'string') {
    throw new BuswayError(
      `A ${kind.label} is named by a string, not ${name === null ? 'null' : typeof name}.`,
      {
        code: kind.code,
      },
    );
  }
  if (name.length > kind.maxLength) {
    refuse(kind, name, `has ${name.length} characters. The limit is ${kind.maxLength}`);
  }
  const forbidden = kind.forbidden.exec(name);
  if (forbidden) refuse(kind, name, `contains ${quote(forbidden[0])}. Use ${kind.allowed}`);
  if (name === '') refuse(kind, name, `is empty. Use ${kind.allowed}`);
  if (hasEmptyToken(name)) refuse(kind, name, 'has an empty token. Remove the extra "."');
  if (isReserved(name)) refuse(kind, name, 'starts with "_", which is reserved for Busway and the broker');
  return name;
}

function refuse(kind: NameKind, name: string, problem: string): never {
  throw new BuswayError(`The ${kind.label} ${quote(name)} ${problem}.`, { code: kind.code });
}
