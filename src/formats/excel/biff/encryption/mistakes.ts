import { hex } from "../../../../core/bytes";
import { cryptoRules } from "../../../../crypto/rules";
import type { BlockLayout } from "../../../../crypto/schemes/binary/layout";
import type { LayoutMistake, LayoutOf } from "../../../encryption/binary";
import { CLEAR_FIELDS, sheetNames } from "./clear-fields";
import type { ClearBytes, EncryptedRecords } from "./layout";
import { rules } from "./rules";

const CLEAR_BYTES: readonly (readonly [ClearBytes, string])[] = [
  ["headers", "the records' types and sizes"],
  ["records", "the data of BOF, FilePass and the other clear records"],
  ["sheet offsets", "BoundSheet8.lbPlyPos"],
];

/** `clearIds` are the record types that were seen to be left in the clear. `layoutOf` makes a workbook stream's layout the whole document's. */
export function layoutMistakes(
  records: EncryptedRecords,
  clearIds: readonly number[],
  layoutOf: (layout: BlockLayout) => LayoutOf,
): LayoutMistake[] {
  return [
    ...CLEAR_FIELDS.map((field) => ({
      rule: rules.clearFieldEncrypted,
      did: `encrypted ${field.name}`,
      didReading: `decrypted ${field.name}`,
      needs: "those bytes left in the clear, though they use up keystream",
      variation: { layoutOf: layoutOf(field.layout(records)) },
    })),
    {
      rule: rules.clearFieldEncrypted,
      did: "left all of BoundSheet8 in the clear",
      didReading: "left all of BoundSheet8 encrypted",
      needs: "only its lbPlyPos left in the clear",
      variation: { layoutOf: layoutOf(sheetNames.layout(records)) },
    },
    ...(clearIds.length ? [clearIds] : []).map((ids) => ({
      rule: rules.clearFieldEncrypted,
      did: `left the records of type ${ids
        .slice(0, 8)
        .map((id) => hex(id, 4))
        .join(", ")}${ids.length > 8 ? " and others" : ""} in the clear`,
      needs: "their data encrypted",
      variation: { layoutOf: layoutOf(records.layout((id) => ids.includes(id), true)) },
    })),
    ...CLEAR_BYTES.flatMap(([kind, name]) =>
      (["encrypted only", "within block"] as const).map((keystream) => ({
        rule: cryptoRules.keystream,
        did: `${keystream === "within block" ? "re-keyed at the right offsets, but " : ""}did not let ${name} use up keystream`,
        needs: "every byte to use up keystream, from the start of the stream",
        variation: { keystream, layoutOf: layoutOf({ ...records.layout(), spent: records.allBut(kind) }) },
      })),
    ),
  ];
}
