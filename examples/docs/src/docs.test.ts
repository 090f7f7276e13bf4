import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pagesIn, ROOT, read } from './pages.test-helper.js';

/** Inside this package, so that the examples find its dependencies. */
const FOLDER = join(ROOT, 'examples/docs/.cache/compiled');

/** Each block becomes a module whose line numbers are the page's. */
function examplesOf(page, text = read(page)) {
  return Array.from(text.matchAll(/^```[jt]s\n(.*?)^```$/gms), ({ 1: code, index }) => {
    const line = text.slice(0, index).split('\n').length;
    return [`${page.replaceAll('/', '-')}-${line}.ts`, `${'\n'.repeat(line)}${code}export {};\n`];
  });
}

/** The `@example` blocks in the doc comments of every package's source. */
function commentExamples() {
  const files = readdirSync(join(ROOT, 'packages')).flatMap((name) =>
    readdirSync(join(ROOT, 'packages', name, 'src'), { recursive: true })
      .filter((file) => file.endsWith('.ts') && !file.includes('.test'))
      .map((file) => join('packages', name, 'src', file)),
  );
  return files.flatMap((file) => {
    const source = read(file);
    const examples = examplesOf(file, source.replace(/^ *\*(?: |$)/gm, ''));
    expect(examples, `${file} needs one ts block for each @example`).toHaveLength(
      source.split('@example').length - 1,
    );
    return examples;
  });
}

function compile(examples) {
  const config = {
    extends: join(ROOT, 'tsconfig.base.json'),
    compilerOptions: { noEmit: true, noUnusedLocals: false, noUnusedParameters: false, rootDir: '.' },
    include: ['*.ts'],
  };
  const prelude = ['bus.d.ts', "declare const bus: import('@busway/core').Bus;\n"];
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  for (const [name, text] of [...examples, prelude, ['tsconfig.json', JSON.stringify(config)]])
    writeFileSync(join(FOLDER, name), text);
  return spawnSync(join(ROOT, 'node_modules/.bin/tsc'), ['-p', FOLDER], { encoding: 'utf8' });
}

test("the manual's examples compile", () => {
  const examples = ['README.md', ...pagesIn('docs')].flatMap((page) => examplesOf(page));
  expect(examples.length).toBeGreaterThan(5);
  const { stdout, status } = compile(examples);
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});

test('so do the examples in doc comments', () => {
  const examples = commentExamples();
  expect(examples.length).toBeGreaterThan(25);
  const { stdout, status } = compile(examples);
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});

test('a wrong example does not', () => {
  expect(compile([['wrong.ts', 'bus.publsh();']]).stdout).toContain('publsh');
});
