import { msoCrc32 } from "../../../../core/bytes";
import { counted } from "../../../../core/text";
import { memo } from "../../../../core/util";
import { structure } from "../definition";
import { Id } from "../ids";
import { frtHeader } from "../structures/frt";
import type { Substream } from "../workbook/substream";
import { asChecksum, showVerdict } from "./assembly";
import { checksumRules } from "./rules";

/** The checksum of the first XF record, of the first two, and so on. */
const runningCrcs = memo((globals: Substream) => {
  let crc = 0;
  return globals.all(Id.XF).map((xf) => (crc = msoCrc32(globals.book.source.read(...xf.data), crc)));
});

export const xfCrc = structure(
  { id: 0x087c, name: "XFCRC", spec: "2.4.354" },
  "Tells Excel whether the XFExt records still belong to the XF records.",
  (r, { book }) => {
    frtHeader(r);
    r.u16("reserved");
    const start = r.position;
    const crcs = runningCrcs(book.globals);
    const cxfs = r.u16("cxfs", () => ({
      description: "The number of XF records.",
      link: book.globals.find(Id.XF)?.link,
    }));
    const crc = r.u32("crc", asChecksum);
    const computed = crcs.at(-1) ?? 0;
    const matches = crc === computed && cxfs === crcs.length;
    showVerdict(
      r,
      computed,
      matches ? "matches" : "does not match",
      "MsoCrc32Compute over the data of every XF record.",
    );
    r.summary(() => `${counted(cxfs, "XF record")}, checksum ${matches ? "matches" : "does not match"}`);
    if (matches) return;
    const effect = "The XFExt records may no longer belong to the XF records that they name.";
    if (cxfs === crcs.length) {
      const message = `XFCRC holds the checksum ${asChecksum(crc)}, but that of the XF records is ${asChecksum(computed)}. An XF record was probably changed after it was computed. ${effect}`;
      r.problem(checksumRules.xfCrc, r.position - 4, message, { found: crc, expected: computed });
    } else {
      const cause =
        crcs[cxfs - 1] === crc
          ? `The checksum fits the first ${cxfs}, so the others were added later.`
          : "They were probably rewritten by a program that copied XFCRC unchanged.";
      const message = `XFCRC counts ${counted(cxfs, "XF record")}, but there are ${crcs.length}. ${cause} ${effect}`;
      r.problem(checksumRules.xfCrc, start, message, { found: cxfs, expected: crcs.length });
    }
  },
);
