import type { Cursor } from "../../../../core/decode";
import { BUILT_IN_NAMES } from "../../shared/formula/built-in-names";
import { formulaSummary } from "../../shared/formula/parsed-formula";
import { structure } from "../definition";
import { parsedFormulaNoCce } from "../formula/workbook-scope";
import { xlUnicodeString } from "../structures/strings";
import { line } from "../structures/summary";
import type { BiffRecord } from "../workbook/biff-record";
import { asSheetId, inRevision, rrd } from "./common";

interface NameFlags {
  readonly cce: number;
  readonly fPli: number;
}

/** [MS-XLS] 2.5.221 */
function nameFlags(r: Cursor, name: string): NameFlags {
  return r.struct(name, () => {
    const cce = r.u16("cce");
    const { fPli } = r.bits32("flags", {
      fPli: [1, "The name has menu, description, help or status text."],
      fFunc: 1,
      fGrp: [6, "The function's category."],
      chKey: [8, "The shortcut key."],
      fHidden: 1,
      fCustomMenu: 1,
      fDescription: 1,
      fHelpTopic: 1,
      fStatusText: 1,
      reserved: 11,
    });
    return { cce, fPli };
  });
}

function definition(r: Cursor, own: BiffRecord, { cce, fPli }: NameFlags, suffix: string): string | undefined {
  const text = parsedFormulaNoCce(r, own, cce, { ...inRevision(own), name: `pe${suffix}`, offsets: true });
  if (fPli)
    for (const name of ["CustomMenu", "Description", "HelpTopic", "StatusText"])
      xlUnicodeString(r, `st${name}${suffix}`);
  return cce > 0 ? formulaSummary(text) : undefined;
}

export const rrdDefName = structure(
  { id: 0x0153, name: "RRDDefName", spec: "2.4.225" },
  "A name was defined, changed or deleted.",
  (r, own) => {
    rrd(r, own);
    r.u16("tabidLocal", asSheetId(own));
    r.u8("fViewName", "Set when the name belongs to a custom view.");
    r.u8("reserved");
    const [flags, oldFlags] = [nameFlags(r, "grbit"), nameFlags(r, "grbitOld")];
    const builtIn = r.u8("builtinIndex", (index) => (index ? BUILT_IN_NAMES[index - 1] : "not a built-in name"));
    const rest = (r: Cursor): void => {
      const name = builtIn ? (r.blob("unused", 3), BUILT_IN_NAMES[builtIn - 1]) : xlUnicodeString(r, "stDefName");
      const text = definition(r, own, flags, "");
      definition(r, own, oldFlags, "Old");
      r.summary(() => line(name, text ?? "deleted"));
    };
    // When the optional fields are there is not certain, so they are named only if they fill the record exactly.
    if (r.lookAhead((r) => (rest(r), r.remaining)) === 0) rest(r);
    else r.unknown();
  },
);
