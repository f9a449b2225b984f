import { createService } from "../../../src/inspection/service";
import type { Hit } from "../../../src/protocol";
import { workbookStream } from "../../bench/workbook";
import { inspect } from "../support/inspect";
import { writeCompoundFile } from "../support/compound-file";

export const fileOf = (streams: Record<string, Uint8Array>) =>
  writeCompoundFile({ name: "", children: Object.entries(streams).map(([name, bytes]) => ({ name, bytes })) });

/** Two sheets of 40 rows: 8 numbers, the string "Order number N" and a SUM. */
export const workbookFile = (password?: string) => fileOf({ Workbook: workbookStream(2, 40, password) });

export async function serve(file: Uint8Array, password?: string) {
  const inspection = await inspect(file, password);
  const hits: Hit[] = [];
  const service = createService(inspection, { progress: () => undefined, found: (_, batch) => hits.push(...batch) });
  return { inspection, hits, ...service };
}
