import { beforeAll, expect } from 'vitest';

function testsIn(task) {
  return task.type === 'test' ? [task] : task.tasks.flatMap(testsIn);
}

/**
 * Marks the tests of this file whose outcome a stand-in of ours decides, rather than the emulator behind it.
 * The run's output names them. A test is marked if its title contains one of `titleParts`.
 */
export function reportAsModelled(reason, titleParts) {
  // biome-ignore lint/correctness/noEmptyPattern: Vitest requires the first parameter to be destructured.
  beforeAll(({}, file) => {
    for (const part of titleParts) {
      const tests = testsIn(file).filter(({ name }) => name.includes(part));
      expect(tests, `the tests whose title contains "${part}"`).not.toEqual([]);
      for (const { meta } of tests) meta.modelled ??= reason;
    }
  });
}

/** An emulator keeps nothing on disk, so its "kill" only closes a gateway, and its data survives by our doing. */
export function reportOutagesAsModelled() {
  reportAsModelled('our gateway stands in for a crash of the emulator', [
    'with the broker down',
    'publishes wait out an outage',
    'through two kills',
  ]);
}
