import type { InspectedFile } from "./files/inspected-file";

/** Reaches past the rows that the first screen shows. */
const FIRST_BYTES = 1 << 13;

/** A webview takes a while to load. Meanwhile the worker can index and decode what it will ask for first. */
export async function warmUp(file: InspectedFile): Promise<void> {
  try {
    const connection = await file.connected();
    const { start, refusal } = await connection.inspect("overview");
    if (!refusal) await connection.inspect("page", start.path, 0, FIRST_BYTES);
  } catch {
    // The webview's own calls will meet the same failure, and show it.
  }
}
