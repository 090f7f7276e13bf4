import { isError } from './realms.js';
import { type Hide, hideCredentials } from './secrets.js';
import { printable } from './text.js';
import { messageOf } from './thrown.js';

// Turns what a handler threw into text for a dead letter, a reply or a log. Nothing here throws.

/** How many errors of a chain or an `AggregateError` are shown. It also ends a chain that loops. */
const MAX_ERRORS = 8;
const MAX_FRAMES = 10;
/** A stack repeats only the start of an error's text, which leaves its room to the frames. */
const MAX_STACK_TEXT_CHARS = 300;
/** Far more than is ever shown, so that a secret at the end of the shown text is still found whole. */
const MAX_SEARCHED_CHARS = 16_384;

/** One error of a chain, without its secrets and without the objects that hang on it. */
interface Link {
  readonly name: string;
  readonly text: string;
  readonly code: unknown;
  readonly frames: readonly string[];
  /** True for a further member of an `AggregateError`, which stands beside the previous error and did not cause it. */
  readonly isSibling: boolean;
}

/** The error's text followed by that of its causes, as in `fetch failed: connect ECONNREFUSED 127.0.0.1:9`. */
export function describeError(thrown: unknown, hide: Hide = hideCredentials): string {
  const links = chainOf(thrown, hide);
  let described = '';
  for (const { text, isSibling } of links) {
    // Many errors repeat their cause in their own text.
    if (described.includes(text) || described.includes(printable(text))) continue;
    described = described ? `${described.replace(/\.$/, '')}${isSibling ? ';' : ':'} ${text}` : text;
  }
  return described || (links[0]?.name ?? '');
}

/** The stacks of the error and its causes, or `undefined` if what was thrown has none. */
export function stackOf(thrown: unknown, hide: Hide): string | undefined {
  const links = chainOf(thrown, hide);
  if (links.every(({ frames }) => frames.length === 0)) return undefined;
  const stacks = links.map(({ name, text, frames }) => [
    `${name}: ${text.slice(0, MAX_STACK_TEXT_CHARS)}`,
    ...frames,
  ]);
  return stacks.map((lines) => lines.map(printable).join('\n')).join('\nCaused by: ');
}

/**
 * The fields of a log line about an error: its text as `error`, and as `err` a copy for loggers that print stacks.
 * The original is kept from the logger, because clients hang requests on their errors, with logins and payloads.
 */
export function errorFields(thrown: unknown, hide: Hide = hideCredentials): { error: string; err?: Error } {
  const err = chainOf(thrown, hide).reduceRight<Error | undefined>(
    (cause, link) => copyOf(link, cause),
    undefined,
  );
  return { error: describeError(thrown, hide), err };
}

function copyOf({ name, text, code, frames }: Link, cause: Error | undefined): Error {
  const copy = new Error(printable(text), cause && { cause });
  Object.defineProperty(copy, 'name', { value: printable(name), writable: true, configurable: true });
  copy.stack = [`${name}: ${text}`, ...frames].map(printable).join('\n');
  return code === undefined ? copy : Object.assign(copy, { code });
}

function chainOf(thrown: unknown, hide: Hide): Link[] {
  const links: Link[] = [];
  const clean = (text: unknown) => hide(String(text).slice(0, MAX_SEARCHED_CHARS));
  function follow(each: unknown, isSibling: boolean): void {
    if (links.length >= MAX_ERRORS) return;
    if (!isError(each)) {
      // A cause that is some other object is often a response or a request, and is not printed.
      const isShown = links.length === 0 || typeof each === 'string';
      if (isShown)
        links.push({ name: 'Error', text: clean(messageOf(each)), code: undefined, frames: [], isSibling });
      return;
    }
    const { name, message, stack, cause, code, errors } = each as Error & {
      code?: unknown;
      errors?: unknown;
    };
    links.push({
      name: clean(name),
      text: clean(message),
      code: typeof code === 'string' ? printable(clean(code)) : typeof code === 'number' ? code : undefined,
      frames: framesOf(String(stack), String(message)).map(clean),
      isSibling,
    });
    const members = Array.isArray(errors) ? errors.slice(0, MAX_ERRORS) : [];
    for (const [index, member] of members.entries()) follow(member, index > 0);
    if (cause !== undefined) follow(cause, false);
  }
  try {
    follow(thrown, false);
  } catch {
    // A getter threw. What was read before it stands.
    if (links.length === 0) follow(messageOf(thrown), false);
  }
  return links;
}

/** The stack starts with the error's text, which may have lines of its own that look like frames. */
function framesOf(stack: string, message: string): string[] {
  const textAt = stack.indexOf(message);
  const lines = stack.slice(textAt < 0 ? 0 : textAt + message.length).split('\n');
  return lines.filter((line) => line.startsWith('    at ')).slice(0, MAX_FRAMES);
}
