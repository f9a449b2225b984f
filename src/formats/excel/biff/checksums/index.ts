import { layoutRecords } from "./layouts";
import { streamRecords } from "./streams";
import { xfCrc } from "./xf-crc";

/** Records of Excel 2007 that add to older ones, and hold a checksum of those to notice when they have been changed. */
export const checksumRecords = [xfCrc, ...layoutRecords, ...streamRecords];
