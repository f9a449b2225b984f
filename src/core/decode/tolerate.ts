import type { Cursor } from "./cursor";
import type { Severity } from "./finding";
import { Overrun } from "./reader";
import { coreRules } from "./rules";

/**
 * Reads a part whose end is known, so that running out of bytes in it does not cost what follows. The default severity
 * suits a part that readers can do without.
 */
export function tolerate<T>(
  r: Cursor,
  name: string,
  read: (r: Cursor) => T,
  severity: Severity = "warning",
): T | undefined {
  const start = r.position;
  try {
    return read(r);
  } catch (thrown) {
    if (!(thrown instanceof Overrun)) throw thrown;
    r.unknown();
    const { wanted: expected, left: found } = thrown;
    r.problem(coreRules.overrun, start, thrown.describe(name), { subject: name, severity, found, expected });
    return undefined;
  }
}
