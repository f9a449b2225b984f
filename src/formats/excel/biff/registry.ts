import { once } from "../../../core/util";
import { chart } from "./chart";
import type { BiffPart, RecordDefinition } from "./definition";
import { drawing } from "./drawing";
import { encryption } from "./encryption/records";
import { formula } from "./formula";
import { OldId } from "./old-ids";
import { pivot } from "./pivot";
import { records } from "./records";
import { revision } from "./revision";
import type { Version } from "./version";

export const parts: () => readonly BiffPart[] = once(() => [
  records,
  encryption,
  formula,
  chart,
  pivot,
  revision,
  drawing,
]);

export const versionsOf = (definition: RecordDefinition): readonly Version[] => definition.versions ?? [8];

const tableOf = (version: Version): Map<number, RecordDefinition> =>
  new Map(
    parts()
      .flatMap((part) => part.records)
      .filter((definition) => versionsOf(definition).includes(version))
      .map((definition) => [definition.id, definition]),
  );

/** BIFF2 records that some writers put into BIFF5 workbooks. Microsoft Graph gives the same ids other layouts. */
const KEPT_FROM_BIFF2 = [
  OldId.Dimensions_2,
  OldId.Blank_2,
  OldId.Integer,
  OldId.Number_2,
  OldId.Label_2,
  OldId.BoolErr_2,
  OldId.ColWidth,
  OldId.Window2_2,
];

const tables = new Map<string, ReadonlyMap<number, RecordDefinition>>();

/** The records that are decoded in one version, by id. */
export function definitionsOf(version: Version, graph: boolean = false): ReadonlyMap<number, RecordDefinition> {
  const key = `${version} ${graph}`;
  const known = tables.get(key);
  if (known) return known;
  const table = tableOf(version);
  if (version === 5 && !graph) {
    for (const [id, definition] of tableOf(2))
      if (KEPT_FROM_BIFF2.some((kept) => kept === id)) table.set(id, definition);
  }
  tables.set(key, table);
  return table;
}
