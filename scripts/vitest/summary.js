/** The end of the run names this many places for one reason. */
const PLACES_SHOWN = 8;

/**
 * A Vitest reporter. As each file ends, it names the tests that were skipped or modelled, on one line for each
 * reason. It ends the run with one line for each reason, and then the result.
 */
export default class Summary {
  #leftOut;

  /** @param leftOut The files that this run leaves out, by reason. */
  constructor(leftOut) {
    this.#leftOut = leftOut;
  }

  onTestModuleEnd(module) {
    for (const [remark, tests] of byRemark(testsOf([module]))) {
      console.log(
        `   ${remark} in ${module.relativeModuleId}: ${unique(tests.map(({ name }) => name)).join(' | ')}`,
      );
    }
  }

  onTestRunEnd(modules, unhandledErrors) {
    const tests = testsOf(modules);
    for (const [reason, files] of this.#leftOut) {
      console.log(`Not run (${reason}): ${counted(files, 'file')}: ${someOf(files.map(shortName))}`);
    }
    for (const [remark, some] of byRemark(tests)) {
      const places = some.map(({ module }) => shortName(module.relativeModuleId));
      console.log(`${remark}: ${counted(some, 'test')}, named above, in ${someOf(places)}`);
    }
    const count = (...states) => tests.filter((test) => states.includes(test.result().state)).length;
    // A file that cannot load or a hook that throws fails no test, and must not read as "0 failed".
    const suites = modules.flatMap((module) => [module, ...module.children.allSuites()]);
    const otherFailures = suites.filter((suite) => suite.errors().length > 0).length + unhandledErrors.length;
    console.log(
      `\n${count('passed')} passed, ${count('failed') + otherFailures} failed, ${count('skipped', 'pending')} skipped`,
    );
  }
}

function testsOf(modules) {
  return modules.flatMap((module) => [...module.children.allTests()]);
}

/** A test that `-t` filtered out has no note, and is only counted. */
function remarkOn(test) {
  const { state, note } = test.result();
  if (state === 'skipped') return note && `Skipped (${note})`;
  const { modelled } = test.meta();
  return modelled && `Modelled (${modelled})`;
}

function byRemark(tests) {
  const groups = new Map();
  for (const test of tests) {
    const remark = remarkOn(test);
    if (remark) groups.set(remark, [...(groups.get(remark) ?? []), test]);
  }
  return [...groups].sort(([a], [b]) => a.localeCompare(b));
}

/** `packages/nats/src/core/conformance.test.ts` is `nats/core/conformance`. */
function shortName(file) {
  return file.replace(/^(packages|tools|examples)\/|src\/|(\.long|\.cluster)?\.test\.ts$/g, '');
}

/** Names the files if they are few, and otherwise their packages. */
function someOf(files) {
  const names = unique(files).sort();
  return (names.length > PLACES_SHOWN ? unique(names.map((name) => name.split('/')[0])) : names).join(', ');
}

function counted({ length }, noun) {
  return `${length} ${noun}${length === 1 ? '' : 's'}`;
}

function unique(values) {
  return [...new Set(values)];
}
