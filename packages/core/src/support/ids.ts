const BASE = 36;
const DIGITS = Array.from({ length: BASE }, (_, digit) => digit.toString(BASE));

let prefix: string | undefined;
/** The id without its last digit. Formatting a number is slow, so that is done once for every 36 ids. */
let stem = '';
let count = 0;

/**
 * Returns an id that is unique across processes: 80 random bits for this process, then a counter. It holds
 * only `a-z 0-9 -`.
 */
export function newId(): string {
  const lastDigit = count % BASE;
  if (lastDigit === 0) {
    // A static import of node:crypto would add a sixth to the time that importing core takes.
    prefix ??= `${process.getBuiltinModule('node:crypto').randomBytes(10).toString('hex')}-`;
    stem = count === 0 ? prefix : prefix + (count / BASE).toString(BASE);
  }
  count++;
  return stem + DIGITS[lastDigit];
}
