import { checksumRecords } from "../checksums";
import { checksumRules } from "../checksums/rules";
import type { BiffPart } from "../definition";
import { axisRecords } from "./axes";
import { formatRecords } from "./formats";
import { futureRecords } from "./future";
import { graphRecords } from "./graph";
import { groupRecords } from "./groups";
import { seriesRecords } from "./series";
import { sheetRecords } from "./sheet";
import { textRecords } from "./text";
import { crtMlFrt } from "./xml-tokens";

export const chart: BiffPart = {
  records: [
    ...sheetRecords,
    ...seriesRecords,
    ...groupRecords,
    ...axisRecords,
    ...formatRecords,
    ...textRecords,
    ...futureRecords,
    ...graphRecords,
    crtMlFrt,
    ...checksumRecords,
  ],
  rules: Object.values(checksumRules),
};
