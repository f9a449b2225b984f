import { structuresOf, type Decodable } from "../../../core/decode";
import type { BrtRecord } from "./part";

/** Reads a record's data. Bytes that it leaves get a finding, so one that knows only the start ends with `r.unknown()`. */
export type Decoder<T = unknown> = Decodable<BrtRecord, T>["decode"];

export const structure = structuresOf<BrtRecord, { readonly id: number }>("[MS-XLSB]");
