import { byId } from "../../../core/decode";
import { chart } from "./chart";
import type { BiffPart, Definitions, RecordDefinition, RecordType } from "./definition";
import { drawing } from "./drawing";
import { encryption } from "./encryption/records";
import { formula } from "./formula";
import { OldId } from "./ids";
import { pivot } from "./pivot";
import { records } from "./records";
import { revision } from "./revision";
import type { Version } from "./version";

export const parts: readonly BiffPart[] = [records, encryption, formula, chart, pivot, revision, drawing];

export const biffStructures = (): readonly RecordType[] => parts.flatMap((part) => part.records);

export const versionsOf = ({ versions = [8] }: RecordType): readonly Version[] => versions;

const decodedIn = (version: Version): RecordDefinition[] =>
  biffStructures().filter(
    (type): type is RecordDefinition => type.decode !== undefined && versionsOf(type).includes(version),
  );

/** BIFF2 records that some writers put into BIFF5 workbooks. Microsoft Graph gives the same ids other layouts. */
const KEPT_FROM_BIFF2: readonly number[] = [
  OldId.Dimensions_2,
  OldId.Blank_2,
  OldId.Integer,
  OldId.Number_2,
  OldId.Label_2,
  OldId.BoolErr_2,
  OldId.ColWidth,
  OldId.Window2_2,
];

const tables = new Map<string, Definitions>();

/** The records that are decoded in one version, by id. */
export function definitionsOf(version: Version, graph: boolean = false): Definitions {
  const key = `${version} ${graph}`;
  if (!tables.has(key)) {
    const kept = version === 5 && !graph ? decodedIn(2).filter(({ id }) => KEPT_FROM_BIFF2.includes(id)) : [];
    tables.set(key, byId([...decodedIn(version), ...kept]));
  }
  return tables.get(key) as Definitions;
}
