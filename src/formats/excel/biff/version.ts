import { u16At, type ByteSource } from "../../../core/bytes";
import { Id, OldId } from "./ids";
import { HEADER_SIZE, SubstreamType, isBof } from "./workbook/record-index";

/** BIFF7, of Excel 95, has the layouts of BIFF5 and counts as 5. */
export type Version = 2 | 3 | 4 | 5 | 8;

export const EVERY_VERSION: readonly Version[] = [2, 3, 4, 5, 8];
export const FROM_BIFF3: readonly Version[] = [3, 4, 5, 8];
export const FROM_BIFF4: readonly Version[] = [4, 5, 8];
export const FROM_BIFF5: readonly Version[] = [5, 8];
export const BEFORE_BIFF5: readonly Version[] = [2, 3, 4];
export const BEFORE_BIFF8: readonly Version[] = [2, 3, 4, 5];

export interface Opening {
  readonly version: Version;
  /** BOF.dt. */
  readonly type: number;
  /** Whether it is a chart of Microsoft Graph, whose records differ in places ([MS-OGRAPH]). */
  readonly graph: boolean;
  /** Whether the BOF is plausible enough to recognise a workbook without a stream name. */
  readonly plausible: boolean;
}

const BY_ID: Readonly<Record<number, Version>> = { [OldId.BOF_2]: 2, [OldId.BOF_3]: 3, [OldId.BOF_4]: 4 };
/** By the high byte of BOF.vers. Some writers give older records a BIFF5 BOF. */
const BY_VERS: Readonly<Record<number, Version>> = { 2: 2, 3: 3, 4: 4, 5: 5, 6: 8 };
const MAX_BOF_LENGTH = 20;

/** What the BOF at the start of a source says, if there is one. */
export function openingOf(source: ByteSource): Opening | undefined {
  const bytes = source.read(0, 2 * HEADER_SIZE);
  const [id, size, vers, type] = [0, 2, 4, 6].map((at) => u16At(bytes, at)) as [number, number, number, number];
  if (bytes.length < 2 * HEADER_SIZE || !isBof(id) || size < 4) return undefined;
  const guess = size >= 16 ? 8 : size >= 8 ? 5 : 2;
  const version = BY_ID[id] ?? BY_VERS[vers >> 8] ?? guess;
  const graph = id === Id.BOF && (vers === 0x0580 || vers === 0x0680);
  return {
    version,
    type,
    graph,
    plausible: size <= MAX_BOF_LENGTH && Object.values<number>(SubstreamType).includes(type),
  };
}
