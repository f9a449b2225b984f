import { formulaRules } from "../../shared/formula/rules";
import { conditionalRecords } from "../conditional";
import type { BiffPart } from "../definition";
import { hyperlinkRecords } from "../links/hyperlink-records";
import { labelRecords } from "../links/labels";
import { linkRecords } from "../links/link-records";
import { nameRecords } from "../links/name-records";
import { objectRecords } from "../objects";
import { objectRules } from "../objects/rules";
import { cellRecords } from "./cell-records";

export const formula: BiffPart = {
  records: [
    ...cellRecords,
    ...nameRecords,
    ...linkRecords,
    ...labelRecords,
    ...hyperlinkRecords,
    ...conditionalRecords,
    ...objectRecords,
  ],
  rules: [...Object.values(formulaRules), ...Object.values(objectRules)],
};
