import type { BiffPart } from "../definition";
import { biffRules } from "../rules";
import { cellRecords } from "./cells/cells";
import { rowRecords } from "./cells/rows";
import { sstRecords } from "./cells/sst";
import { fontRecords } from "./formatting/fonts";
import { styleRecords } from "./formatting/styles";
import { xfRecords } from "./formatting/xf";
import { foreignRecords } from "./globals/foreign";
import { protectionRecords } from "./globals/protection";
import { settingRecords } from "./globals/settings";
import { sharingRecords } from "./globals/sharing";
import { substreamRecords } from "./globals/substreams";
import { customViewRecords } from "./sheet/custom-views";
import { featureRecords } from "./sheet/features";
import { filterRecords } from "./sheet/filters";
import { imageRecords } from "./sheet/images";
import { printRecords } from "./sheet/print";
import { scenarioRecords } from "./sheet/scenarios";
import { sheetRecords } from "./sheet/sheet";
import { sortRecords } from "./sheet/sort";
import { tableRecords } from "./sheet/tables";
import { windowRecords } from "./sheet/windows";
import { undecodedRecords } from "./undecoded";

/** The records of the globals and of sheets. */
export const records: BiffPart = {
  records: [
    ...cellRecords,
    ...customViewRecords,
    ...scenarioRecords,
    ...featureRecords,
    ...filterRecords,
    ...fontRecords,
    ...foreignRecords,
    ...imageRecords,
    ...printRecords,
    ...protectionRecords,
    ...rowRecords,
    ...settingRecords,
    ...sharingRecords,
    ...sheetRecords,
    ...sortRecords,
    ...sstRecords,
    ...styleRecords,
    ...substreamRecords,
    ...tableRecords,
    ...undecodedRecords,
    ...windowRecords,
    ...xfRecords,
  ],
  rules: Object.values(biffRules),
};
