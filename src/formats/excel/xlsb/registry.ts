import { byId, type Structure } from "../../../core/decode";
import { once } from "../../../core/util";
import { cellRecords } from "./cells";
import { conditionRecords } from "./conditions";
import { structure } from "./definition";
import { FOREIGN } from "./framing";
import { generalRecords } from "./general";
import type { BrtRecord } from "./part";
import { protectionRecords } from "./protection";
import { styleRecords } from "./styles";
import { UNDECODED } from "./undecoded";

export const xlsbStructures = once((): readonly (Structure<BrtRecord> & { readonly id: number })[] => [
  ...Object.entries(UNDECODED).map(([name, id]) => structure({ id, name })),
  ...cellRecords,
  ...conditionRecords,
  ...generalRecords,
  ...protectionRecords,
  ...styleRecords,
]);

export const recordTypes = once(() => byId(xlsbStructures()));

export function recordName(id: number): string {
  return id === FOREIGN ? "Future record of another product" : (recordTypes().get(id)?.name ?? "Unknown record");
}
