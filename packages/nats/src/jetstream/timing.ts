/** The time between checks for new streams, and for consumers that were deleted. */
export const UPKEEP_INTERVAL_MS = 3_000;

/** How long JetStream may take to answer a request, or to confirm a publish. */
export const REQUEST_TIMEOUT_MS = 10_000;
