import { once } from "../../../core/util";
import { FOREIGN } from "./framing";
import { Brt } from "./ids";

const names = once(() => new Map<number, string>(Object.entries(Brt).map(([name, id]) => [id, name])));

export function recordName(id: number): string {
  if (id === FOREIGN) return "Future record of another product";
  const name = names().get(id);
  return name ? `Brt${name}` : "Unknown record";
}

/** The name of the block that a record opens: "SheetData" for BrtBeginSheetData. */
export function blockName(id: number): string {
  return recordName(id).replace(/^Brt|Begin/g, "");
}

/** The record that ends each block, by the one that begins it. The enumeration's letter case is not consistent. */
export const blockEnds = once((): ReadonlyMap<number, number> => {
  const ids = new Map(Object.entries(Brt).map(([name, id]) => [name.toLowerCase(), id]));
  const ends = new Map<number, number>([
    [Brt.BeginPCDSDTCEMembersSortBy, Brt.EndPCDSDTCEMembers],
    [Brt.BeginCustomFilters14, Brt.EndCustomFilters],
  ]);
  for (const [name, id] of ids) {
    const end = name.includes("begin") ? ids.get(name.replace("begin", "end")) : undefined;
    if (end !== undefined) ends.set(id, end);
  }
  return ends;
});
