const BEAT_MS = 5_000;
const MISSED_BEATS_ALLOWED = 3;

/**
 * Pings, and calls `onSilence` within four beats (20 seconds at most) of the last answer. It counts beats rather than
 * time, so a blocked event loop does not pass for a dead broker. Returns a function that stops it.
 */
export function startHeartbeat(
  ping: () => Promise<void>,
  onSilence: (reason: unknown) => void,
  beatMs = BEAT_MS,
): () => void {
  let missed = 0;
  let reason: unknown;
  const timer = setInterval(
    () => {
      if (missed++ >= MISSED_BEATS_ALLOWED)
        return onSilence(reason ?? new Error('the broker stopped answering'));
      ping().then(
        () => {
          missed = 0;
          reason = undefined;
        },
        (error) => {
          reason = error;
        },
      );
    },
    Math.min(beatMs, BEAT_MS),
  ).unref();
  return () => clearInterval(timer);
}
