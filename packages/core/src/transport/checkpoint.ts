import { invalidConfig } from '../errors.js';
import { readFields, writeFields } from './fields.js';

/**
 * Formats a checkpoint from a position for each log, stream or partition. Applications store checkpoints, so
 * a driver must keep reading the positions that it once wrote.
 */
export function writeCheckpoint(
  driver: string,
  positions: Iterable<readonly [log: string, position: string]>,
): string {
  return `${driver}:${writeFields(positions)}`;
}

/**
 * Parses the result of `writeCheckpoint`. Throws `INVALID_CONFIG` if it is damaged or another driver's.
 * @param position Matches a valid position of this driver.
 */
export function readCheckpoint(driver: string, checkpoint: string, position: RegExp): Map<string, string> {
  const positions = readFields(checkpoint.slice(driver.length + 1));
  if (
    writeCheckpoint(driver, positions) !== checkpoint ||
    ![...positions.values()].every((each) => position.test(each))
  ) {
    throw invalidConfig(
      `${driver}: this checkpoint was not made by a subscription on ${driver}. Pass it unchanged.`,
    );
  }
  return positions;
}
