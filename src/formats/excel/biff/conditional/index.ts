import { record, type RecordDefinition } from "../definition";
import { Id } from "../ids";
import { cf, cf12, cfEx, condFmt, condFmt12 } from "./conditional-formats";
import { dVal, dv } from "./validation";

const IN_FIRST_CELL = "Its relative references are shown as they read in the first of its cells.";

export const conditionalRecords: readonly RecordDefinition[] = [
  record(Id.CondFmt, condFmt, { description: "The cells that the CF records after it apply to." }),
  record(Id.CondFmt12, condFmt12, { description: "The cells that the CF12 records after it apply to." }),
  record(Id.CF, cf, { description: `A conditional format. ${IN_FIRST_CELL}` }),
  record(Id.CF12, cf12, { description: `A conditional format of Excel 2007 or later. ${IN_FIRST_CELL}` }),
  record(Id.CFEx, cfEx, { description: "What Excel 2007 and later add to a rule of a CondFmt." }),
  record(Id.DVal, dVal, { description: "What the sheet's data validations share." }),
  record(Id.Dv, dv, { description: `A data validation. ${IN_FIRST_CELL}` }),
];
