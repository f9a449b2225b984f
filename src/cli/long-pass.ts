import type { Inspection } from "../inspection/inspection";

/** For a smaller file, loading node:v8 costs more than the setting saves. */
const LARGE = 8 << 20;

/**
 * For a command that decodes every structure. A full collection early in the pass can make V8 take the objects of each
 * record for long-lived. It then puts millions of them in the old heap, and the pass takes twice as long.
 */
export async function prepareLongPass({ file }: Inspection): Promise<void> {
  if (file.size >= LARGE) (await import("node:v8")).setFlagsFromString("--no-allocation-site-pretenuring");
}
