import type { BiffPart } from "../definition";
import { biffRules } from "../rules";
import { cellRecords } from "./cells/cells";
import { customViewRecords } from "./sheet/custom-views";
import { scenarioRecords } from "./sheet/scenarios";
import { featureRecords } from "./sheet/features";
import { filterRecords } from "./sheet/filters";
import { fontRecords } from "./formatting/fonts";
import { foreignRecords } from "./globals/foreign";
import { imageRecords } from "./sheet/images";
import { printRecords } from "./sheet/print";
import { protectionRecords } from "./globals/protection";
import { rowRecords } from "./cells/rows";
import { settingRecords } from "./globals/settings";
import { sharingRecords } from "./globals/sharing";
import { sheetRecords } from "./sheet/sheet";
import { sortRecords } from "./sheet/sort";
import { sstRecords } from "./cells/sst";
import { styleRecords } from "./formatting/styles";
import { substreamRecords } from "./globals/substreams";
import { tableRecords } from "./sheet/tables";
import { windowRecords } from "./sheet/windows";
import { xfRecords } from "./formatting/xf";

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
    ...windowRecords,
    ...xfRecords,
  ],
  rules: Object.values(biffRules),
};
