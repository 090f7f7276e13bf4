import { BuswayError } from '../../errors.js';
import { notProvisioned } from '../../transport/explain.js';

/**
 * Returns the migration steps that a database still needs. Step `n`, counting from 1, leads to version `n`.
 * Throws if the tables are newer than the steps, or if steps are needed and `provision` is `false`.
 * @param tables Where the tables are, for errors, as in `the schema "busway"`.
 * @param version The tables' present version, or 0 if they do not exist.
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
