/** How long a blocking command waits before Redis answers that there is nothing. */
export const BLOCK_MS = 5_000;

/** A socket that is used for blocking commands and says nothing for this long is dead. */
export const READER_SILENCE_MS = BLOCK_MS + 15_000;
