/** Controls, line separators, and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** In JSON's notation, so a line of JSON keeps its meaning. */
export function escapeControls(text: string): string {
  return text.replace(UNPRINTABLE, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** An error may repeat an argument, and a URL may have been typed in any place. */
export function withoutLogins(text: string): string {
  return text.replace(/:\/\/\S*@/g, '://…@').replace(/((?:password|token)=)[^\s&'"]+/gi, '$1…');
}

export function formatCount(count: number | undefined): string {
  return count === undefined ? '?' : count.toLocaleString('en-US');
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Columns from `firstNumber` on are aligned to the right. */
export function table(cells: readonly (readonly string[])[], firstNumber = Infinity): string[] {
  // Escapes make a cell wider.
  const rows = cells.map((row) => row.map(escapeControls));
  const widths: number[] = [];
  for (const row of rows)
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  const pad = (cell: string, column: number) =>
    cell[column < firstNumber ? 'padEnd' : 'padStart'](widths[column] ?? 0);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}
