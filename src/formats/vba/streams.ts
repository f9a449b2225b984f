import { u16At } from "../../core/bytes";
import { inHex, yesNo, type Cursor } from "../../core/decode";
import { UTF16 } from "../../core/text";
import { clsidName } from "../shared/clsids";

export const CACHE_NOTE = "Compiled code for one version of VBA. Its layout is not published.";

/** [MS-OVBA] 2.3.4.1 */
export function vbaProjectStream(r: Cursor): void {
  r.u16("Reserved1", inHex(4));
  r.u16("Version", (version) => (version === 0xffff ? "none: the source is compiled on opening" : inHex(4)(version)));
  r.u8("Reserved2");
  r.u16("Reserved3");
  r.blob("PerformanceCache", r.remaining, CACHE_NOTE);
}

/** [MS-OVBA] 2.3.3 */
export function projectWmStream(r: Cursor, codePage: number): void {
  r.table("NameMap", "rest", (r) => {
    if (u16At(r.peek(2), 0) === 0) return;
    r.struct("NAMEMAP", () => {
      r.textZ("ModuleName", undefined, codePage);
      r.summary(r.textZ("ModuleNameUnicode", undefined, UTF16));
    });
  });
  r.u16("Terminator");
}

/** [MS-OVBA] 2.3.2 */
export function projectLkStream(r: Cursor): void {
  r.u16("Version");
  r.table("LicenseInfoRecords", r.u32("Count"), (r) =>
    r.struct("LICENSEINFO", () => {
      r.summary(r.guid("ClassID", clsidName));
      r.blob("LicenseKey", r.u32("SizeOfLicenseKey"));
      r.u32("LicenseRequired", yesNo);
    }),
  );
}
