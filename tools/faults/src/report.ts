import type { Result } from './run.js';

const NAMES_SHOWN = 5;

export function passed({ lost, outOfOrder, trouble }: Result): boolean {
  return lost.length === 0 && outOfOrder.length === 0 && trouble === undefined;
}

const COLUMNS: Record<string, (result: Result) => number | string> = {
  faults: ({ faults }) => faults,
  confirmed: ({ confirmed }) => confirmed,
  rejected: ({ failed }) => failed,
  handled: ({ handled }) => handled,
  lost: ({ lost }) => lost.length,
  duplicated: ({ duplicated }) => duplicated,
  'out of order': ({ outOfOrder }) => outOfOrder.length,
  'longest recovery': ({ longestRecoveryMs }) => `${(longestRecoveryMs / 1000).toFixed(1)} s`,
};

export function report(results: ReadonlyMap<string, Result>): string {
  const titles = Object.keys(COLUMNS);
  const line = (name: string, cells: readonly string[]) =>
    name.padEnd(8) +
    cells.map((cell, index) => cell.padStart(Math.max(titles[index]?.length ?? 0, 7) + 2)).join('');
  const rows = Array.from(results, ([name, result]) =>
    line(
      name,
      Object.values(COLUMNS).map((cell) => cell(result).toLocaleString('en')),
    ),
  );
  const remarks = [...results].flatMap(([name, { trouble, lost, outOfOrder }]) => [
    ...(trouble ? [`${name}: ${trouble}`] : []),
    ...lost.slice(0, NAMES_SHOWN).map((message) => `${name}: lost ${message}`),
    ...outOfOrder.slice(0, NAMES_SHOWN).map((message) => `${name}: out of order: ${message}`),
  ]);
  return [line('', titles), ...rows, ...remarks].join('\n');
}
