import { createHash } from 'node:crypto';

const HASH_LENGTH = 16;

/** What a broker allows in the name of a queue, topic or other resource. */
export interface NameRules {
  readonly maxLength: number;
  /**
   * Matches each character that the broker forbids, and needs the `g` flag. `_`, `-`, `0-9` and `a-f` must be
   * allowed.
   */
  readonly forbidden?: RegExp;
}

/**
 * Maps a name to one that the broker allows. An allowed name is returned unchanged. Any other is shortened,
 * has `_` for each forbidden character, and ends in a hash that keeps different names apart. The result is
 * stored data.
 */
export function mapName(name: string, { maxLength, forbidden }: NameRules): string {
  const allowed = forbidden ? name.replace(forbidden, '_') : name;
  if (allowed === name && name.length <= maxLength) return name;
  const hash = createHash('sha256').update(name).digest('hex').slice(0, HASH_LENGTH);
  return `${allowed.slice(0, maxLength - HASH_LENGTH - 1)}-${hash}`;
}
