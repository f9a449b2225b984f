import { hex } from "../../../../core/bytes";
import { described } from "../described";
import { Id } from "../ids";
import { frtHeaderOld } from "../structures/frt";
import { line } from "../structures/summary";
import { SX_CLASSES } from "./sx-classes";
import { reservedOnly, type SxType } from "./sx-parts";

const END = 0xff;

const typeOf = (sxc: number, sxd: number): SxType | undefined =>
  sxd === END ? ["End", reservedOnly] : SX_CLASSES[sxc]?.[1][sxd];

function className(sxc: number): string {
  const name = SX_CLASSES[sxc]?.[0];
  return name ? `SXC${name}` : `class ${hex(sxc, 2)}`;
}

function typeName(sxc: number, sxd: number): string {
  const name = typeOf(sxc, sxd)?.[0];
  return name ? `SXD${name}` : `type ${hex(sxd, 2)}`;
}

/** [MS-XLS] 2.4.273: one id for about a hundred records, which are told apart by a class and a type within it. */
export const sxAddl = described(
  Id.SXAddl,
  "What Excel 2002 and later add to a PivotTable, a pivot cache or a query table.",
  (r, own) => {
    const [sxc, sxd] = r.struct("hdr", () => {
      frtHeaderOld(r);
      const sxc = r.u8("sxc", className);
      return [sxc, r.u8("sxd", (sxd) => typeName(sxc, sxd))] as const;
    });
    const decode = typeOf(sxc, sxd)?.[1];
    const said = decode ? decode(r, own) : r.unknown();
    r.summary(() => line(`${className(sxc)}_${typeName(sxc, sxd)}`, typeof said === "string" && said));
  },
);
