export const POLL_MS = 200;
/** A writer that pauses for fewer polls than this is taken to be still at work. */
export const QUIET_POLLS = 3;

/**
 * Calls `onChange` once after each burst of changes to a version. The pause is counted in polls, not in time, so that a
 * slow disk or a busy host is not mistaken for one. Gives the function that stops it.
 */
export function poll(version: () => Promise<string>, onChange: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stopped = false;
  let last: string | undefined;
  let quiet = Infinity;
  const look = async (): Promise<void> => {
    const now = await version();
    if (stopped) return;
    quiet = last === undefined || now === last ? quiet + 1 : 0;
    last = now;
    timer = setTimeout(look, POLL_MS);
    if (quiet === QUIET_POLLS) onChange();
  };
  void look();
  return () => {
    stopped = true;
    clearTimeout(timer);
  };
}
