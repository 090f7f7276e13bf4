import { BuswayError } from '../../errors.js';
import { notProvisioned } from '../../transport/explain.js';

/**
 * The steps that a database still lacks. Step `n`, counting from 1, leads to version `n`.
 * @param tables Where they are, as in `the schema "busway"`.
 * @param version 0 when there are none.
 */
export function pendingMigrations<Step>(
  driver: string,
  tables: string,
  steps: readonly Step[],
  version: number,
  provision: boolean,
): readonly Step[] {
  if (version > steps.length) {
    throw new BuswayError(
      `${driver}: ${tables} has version ${version} of Busway's tables, and this release reads up to ` +
        `version ${steps.length}. Nothing was changed. Upgrade @busway/${driver}.`,
      { code: 'UNSUPPORTED' },
    );
  }
  if (version < steps.length && !provision)
    throw notProvisioned(driver, `version ${steps.length} of Busway's tables in ${tables}`);
  return steps.slice(version);
}
