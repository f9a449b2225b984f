import { hex } from "../../../../core/bytes";
import type { Structure } from "../../../../core/decode";
import { structure } from "../definition";
import { frtHeaderOld } from "../structures/frt";
import { line } from "../structures/summary";
import type { BiffRecord } from "../workbook/biff-record";
import { SX_CLASSES } from "./sx-classes";
import { reservedOnly } from "./sx-parts";

const END = { id: 0xff, name: "End", decode: reservedOnly };

const typeOf = (sxc: number, sxd: number): Structure<BiffRecord> | undefined =>
  sxd === END.id ? END : SX_CLASSES[sxc]?.[1].find(({ id }) => id === sxd);

function className(sxc: number): string {
  const name = SX_CLASSES[sxc]?.[0];
  return name ? `SXC${name}` : `class ${hex(sxc, 2)}`;
}

function typeName(sxc: number, sxd: number): string {
  const name = typeOf(sxc, sxd)?.name;
  return name ? `SXD${name}` : `type ${hex(sxd, 2)}`;
}

/** [MS-XLS] 2.4.273: one id for about a hundred records, which are told apart by a class and a type within it. */
export const sxAddl = structure(
  { id: 0x0864, name: "SXAddl", spec: "2.4.273" },
  "What Excel 2002 and later add to a PivotTable, a pivot cache or a query table.",
  (r, own) => {
    const [sxc, sxd] = r.struct("hdr", () => {
      frtHeaderOld(r);
      const sxc = r.u8("sxc", className);
      return [sxc, r.u8("sxd", (sxd) => typeName(sxc, sxd))] as const;
    });
    const decode = typeOf(sxc, sxd)?.decode;
    const said = decode ? decode(r, own) : r.unknown();
    r.summary(() => line(`${className(sxc)}_${typeName(sxc, sxd)}`, typeof said === "string" && said));
  },
);
