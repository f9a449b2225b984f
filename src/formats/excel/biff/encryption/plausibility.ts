import { u16At, type ByteSource } from "../../../../core/bytes";
import { once } from "../../../../core/util";
import { Id } from "../ids";
import type { Version } from "../version";
import type { RecordIndex } from "../workbook/record-index";
import { dataRange } from "./layout";

/** A plausibility check: true for a record from any writer, even a sloppy one, and seldom for random bytes. */
type Plausible = (data: Uint8Array, version: Version) => boolean;

const below = (data: Uint8Array, offset: number, limit: number): boolean => u16At(data, offset) < limit;
/** Whether the characters of a string fit into the record. */
const fits = (data: Uint8Array, count: number, start: number): boolean => start + count <= data.length;

const flag: Plausible = (data) => below(data, 0, 4);
const cell: Plausible = (data, version) =>
  below(data, 2, 0x4000) && (version === 2 ? below(data, 0, 0x4000) : below(data, 4, 0x1000));
const font: Plausible = (data, version) => {
  const at = version >= 5 ? 14 : version === 2 ? 4 : 6;
  return below(data, 0, 0x2000) && below(data, 2, 0x100) && fits(data, data[at] ?? 0, at + 1);
};
const format: Plausible = (data, version) =>
  version === 8
    ? fits(data, u16At(data, 2), 4)
    : fits(data, data[2] ?? 0, 3) && (version < 5 || below(data, 0, 0x1000));
const row: Plausible = (data) => below(data, 2, 0x200) && below(data, 4, 0x4100);
const dimensions: Plausible = (data, version) =>
  version === 8 ? below(data, 2, 0x20) && below(data, 6, 0x20) : below(data, 4, 0x200);

const checks = once(() => {
  const flags = [
    Id.Protect,
    Id.WinProtect,
    Id.Backup,
    Id.Date1904,
    Id.CalcPrecision,
    Id.RefreshAll,
    Id.CalcRefMode,
    Id.CalcIter,
    Id.PrintRowCol,
    Id.PrintGrid,
    Id.GridSet,
    Id.HCenter,
    Id.VCenter,
    Id.Prot4Rev,
    Id.UsesELFs,
    Id.DSF,
    Id.HideObj,
    Id.CalcSaveRecalc,
  ];
  const cells = [Id.Number, Id.RK, Id.LabelSst, Id.Blank, Id.BoolErr, Id.Label, Id.Formula, Id.MulRk, Id.MulBlank];
  // The cells and rows of BIFF2, and the formulas and fonts of BIFF3 and BIFF4.
  const oldCells = [0x0001, 0x0002, 0x0003, 0x0004, 0x0005, 0x0206, 0x0406];
  return new Map<number, Plausible>([
    ...flags.map((id) => [id, flag] as const),
    ...[...cells, ...oldCells].map((id) => [id, cell] as const),
    [Id.Font, font],
    [0x0231, font],
    [Id.Format, format],
    [Id.Row, row],
    [0x0008, row],
    [Id.XF, (data) => below(data, 0, 0x400) && below(data, 2, 0x1000)],
    [Id.BoundSheet8, (data, version) => version < 5 || ((data[5] ?? 0) < 8 && fits(data, data[6] ?? 0, 7))],
    [Id.Dimensions, dimensions],
    [Id.Window2, (data) => below(data, 0, 0x2000) && below(data, 4, 0x4000)],
    [Id.Selection, (data) => (data[0] ?? 0) < 4],
    ...[Id.XFExt, Id.StyleExt, Id.Theme, Id.BookExt, Id.TableStyles].map(
      (id) => [id, (data: Uint8Array) => u16At(data, 0) === id] as const,
    ),
  ]);
});

/** The sample: every record at the start, then short runs spread over the stream. */
const HEAD = 4096;
const RUNS = 64;
const RUN = 64;

function* sample(first: number, count: number): Generator<number> {
  const step = Math.max(RUN, Math.floor((count - HEAD) / RUNS));
  for (let at = first; at < count; at++) {
    yield at;
    if (at >= HEAD && (at - HEAD) % step === RUN - 1) at += step - RUN;
  }
}

const MIN_FAILURES = 3;
const MIN_TAIL_SIZE = 10;

/**
 * The first of several consecutive records that all fail their checks. To rule out a writer's bug in one record type,
 * the run has to hold two types, or have few zeros, unlike real records. Wrongly applied XOR can keep the zeros.
 */
export function firstImplausible(
  plain: ByteSource,
  index: RecordIndex,
  first: number,
  version: Version,
  keepsZeros: boolean,
): number | undefined {
  let run: { start: number; count: number; bytes: number; zeros: number } | undefined;
  for (const at of sample(first, index.length)) {
    const isPlausible = checks().get(index.ids[at] as number);
    const data = isPlausible && plain.read(...dataRange(index, at));
    if (!isPlausible || !data?.length) continue;
    run = isPlausible(data, version) ? undefined : (run ?? { start: at, count: 0, bytes: 0, zeros: 0 });
    if (!run) continue;
    run.bytes += data.length;
    run.zeros += data.filter((byte) => byte === 0).length;
    const varied = index.ids[at] !== index.ids[run.start];
    if (++run.count >= MIN_FAILURES && (varied || keepsZeros || 16 * run.zeros < run.bytes)) return run.start;
  }
  // A short stream may end before a whole run.
  return run && run.bytes >= MIN_TAIL_SIZE && run.zeros === 0 ? run.start : undefined;
}
