import type { BiffPart } from "../definition";
import { rrdChgCell, rrdRstEtxp } from "./cell-change";
import { changeRecords } from "./changes";
import { rrdDefName } from "./defined-name";
import { headerRecords } from "./headers";

/** The Revision Log and User Names streams of a shared workbook. */
export const revision: BiffPart = { records: [...headerRecords, rrdChgCell, rrdRstEtxp, rrdDefName, ...changeRecords] };
