/** The lease of a driver whose broker leaves the length open, unless the bus's `leaseMs` shortens it. */
export const DEFAULT_LEASE_MS = 15_000;

/** A lease then survives several renewals in a row that are slow or fail. */
export const RENEWALS_PER_LEASE = 5;
