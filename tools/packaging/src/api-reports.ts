import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { reportCommand } from './command-report.js';
import { type Package, ROOT } from './workspace.js';

export const REPORTS_FOLDER = join(ROOT, 'api');

/** `/internal` promises nothing, so it has no report. */
const UNREPORTED = ['./package.json', './internal'];

interface EntryPoint {
  /** As in `core` or `core/driver`. */
  readonly name: string;
  readonly folder: string;
  readonly declarations: string;
}

/** By file name, a report of each entry point and each command of packages that are built. */
export async function apiReports(packages: readonly Package[]): Promise<Record<string, string>> {
  const reports = reportEntryPoints(packages.flatMap(entryPointsOf));
  for (const { name, folder, manifest } of packages) {
    for (const [command, program] of Object.entries(manifest.bin ?? {}))
      reports[`${name}.${command}.txt`] = await reportCommand(join(folder, program));
  }
  return reports;
}

function entryPointsOf({ name, folder, manifest }: Package): EntryPoint[] {
  return Object.entries(manifest.exports ?? {})
    .filter(([path]) => !UNREPORTED.includes(path))
    .map(([path, { types }]) => {
      if (!types) throw new Error(`${manifest.name} exports "${path}" without types.`);
      return { name: posix.join(name, path), folder, declarations: join(folder, types) };
    });
}

function reportEntryPoints(entryPoints: readonly EntryPoint[]): Record<string, string> {
  const reports: Record<string, string> = {};
  const scratch = mkdtempSync(join(tmpdir(), 'busway-api-'));
  // One program for all, as each would otherwise read Node's and core's types anew.
  const additionalEntryPoints = entryPoints.map(({ declarations }) => declarations);
  let compilerState: CompilerState | undefined;
  const reported = new Set<string>();
  try {
    for (const entryPoint of entryPoints) {
      const config = configure(entryPoint, scratch);
      compilerState ??= CompilerState.create(config, { additionalEntryPoints });
      const errors: string[] = [];
      Extractor.invoke(config, {
        compilerState,
        localBuild: true,
        messageCallback(message) {
          message.handled = true;
          if (message.logLevel === 'error') errors.push(message.formatMessageWithLocation(ROOT));
        },
      });
      if (errors.length > 0) throw new Error(errors.join('\n'));

      // A type that is only mentioned stands once for its package, not in each entry point's report.
      const all = declarationsIn(readFileSync(join(scratch, 'report.api.md'), 'utf8'));
      const fresh = all.filter((text) => !reported.has(entryPoint.folder + text));
      for (const text of all)
        if (!text.startsWith('import ')) reported.add(entryPoint.folder + text.replace(/^export /, ''));
      reports[`${entryPoint.name.replaceAll('/', '.')}.txt`] =
        `${markDeprecated(fresh, entryPoint).join('\n\n')}\n`;
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return reports;
}

function configure({ folder, declarations }: EntryPoint, scratch: string): ExtractorConfig {
  const compilerOptions = { module: 'nodenext', target: 'esnext', types: ['node'], skipLibCheck: true };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, 'package.json'),
    configObjectFullPath: undefined,
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: declarations,
      compiler: { overrideTsconfig: { compilerOptions, files: [declarations] } },
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        reportFileName: 'report',
        reportFolder: scratch,
        reportTempFolder: scratch,
        // A type that an export mentions can break a program, whether or not it is exported itself.
        includeForgottenExports: true,
      },
    },
  });
}

/** Without API Extractor's remarks, so that a new doc comment changes no report. */
function declarationsIn(report: string): string[] {
  const code = report.slice(report.indexOf('```ts\n') + '```ts\n'.length, report.lastIndexOf('```'));
  return code
    .replaceAll(/^ *\/\/(?!.*@deprecated).*\n/gm, '')
    .trim()
    .split(/\n{2,}/);
}

/**
 * API Extractor sees a deprecation only on the declaration itself, and not on a re-export. An entry point keeps
 * its deprecated re-exports in a file beside it, so the report takes their names from there.
 */
function markDeprecated(texts: readonly string[], { declarations }: EntryPoint): string[] {
  const file = declarations.replace(/\.d\.ts$/, '-deprecated.d.ts');
  const source = existsSync(file) ? readFileSync(file, 'utf8') : '';
  const names = Array.from(source.matchAll(/@deprecated.*\*\/\s*(?:type )?(\w+)/g), ([, name]) => name);
  return texts.map((text) =>
    names.includes(/^export \w+ (\w+)/.exec(text)?.[1]) ? `// @deprecated\n${text}` : text,
  );
}
