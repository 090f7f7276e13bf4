let prefix: string | undefined;
let count = 0;

/**
 * Returns an id that is unique across processes: 80 random bits for this process, then a counter. It holds
 * only `a-z 0-9 -`.
 */
export function newId(): string {
  // A static import of node:crypto would add a sixth to the time that importing core takes.
  prefix ??= `${process.getBuiltinModule('node:crypto').randomBytes(10).toString('hex')}-`;
  return prefix + (count++).toString(36);
}
