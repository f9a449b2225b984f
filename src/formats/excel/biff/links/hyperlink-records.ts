import { UTF16 } from "../../../../core/text";
import { STD_HLINK, hyperlinkObject } from "../../../shared/hyperlink";
import { areaName } from "../../shared/a1";
import { ref8 } from "../../shared/refs";
import { structure } from "../definition";
import { frtRefHeaderNoGrbit } from "../structures/frt";

export const hyperlinkRecords = [
  structure({ id: 0x01b8, name: "HLink", spec: "2.4.140" }, "A hyperlink on a range of cells.", (r) => {
    const cells = ref8(r, "ref8");
    r.guid("hlinkClsid", (clsid) => (clsid === STD_HLINK ? "StdHlink" : undefined));
    const target = hyperlinkObject(r);
    r.summary(() => `${areaName(cells)} ${target}`);
  }),
  structure({ id: 0x0800, name: "HLinkTooltip", spec: "2.4.141" }, "The tip of the hyperlink before it.", (r) => {
    const cells = frtRefHeaderNoGrbit(r);
    const text = r.textZ("wzTooltip", r.remaining & ~1, UTF16);
    r.summary(() => `${areaName(cells)} ${text}`);
  }),
];
