const MISSED_BEATS_ALLOWED = 3;

/**
 * Pings every `beatMs`, and calls `onSilence` within four beats of the last answer. It counts beats rather than
 * elapsed time, so that a blocked event loop is not mistaken for a dead broker. Returns a function that stops it.
 */
export function startHeartbeat(
  ping: () => Promise<void>,
  onSilence: (reason: unknown) => void,
  beatMs: number,
): () => void {
  let missed = 0;
  let reason: unknown;
  const timer = setInterval(() => {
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
  }, beatMs).unref();
  return () => clearInterval(timer);
}
