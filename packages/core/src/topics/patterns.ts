import { isMatchable } from './names.js';

/** Whether a source's name has a wildcard. */
export function isPattern(source: string): boolean {
  return source.includes('*') || source.includes('#');
}

/**
 * Returns a function that tests topics against a name or pattern. `*` matches exactly one token, and a final
 * `#` zero or more. A token is any text between dots, since other clients do not follow Busway's rules for names.
 * No pattern matches a name that starts with `_` or `$`.
 */
export function matcher(source: string): (topic: string) => boolean {
  if (!isPattern(source)) return (topic) => topic === source;
  if (source === '#') return isMatchable;
  const openEnded = source.endsWith('.#');
  // A checked source holds nothing else that a regular expression would act on.
  const fixed = (openEnded ? source.slice(0, -2) : source).replaceAll('.', '\\.').replaceAll('*', '[^.]*');
  const expression = new RegExp(`^${fixed}${openEnded ? '(?:\\.|$)' : '$'}`);
  return (topic) => isMatchable(topic) && expression.test(topic);
}

/** Whether some topic matches both sources. */
export function overlaps(first: string, second: string): boolean {
  const a = first.split('.');
  const b = second.split('.');
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const [left, right] = [a[index], b[index]];
    if (left === '#' || right === '#') return true;
    if (left === undefined || right === undefined) return false;
    if (left !== right && left !== '*' && right !== '*') return false;
  }
  return true;
}
