import { byId, flagNames, inHex, yesNo, type Cursor } from "../../../core/decode";
import type { Stream } from "../../contracts";
import type { PasswordHash, StoredPassword } from "../shared/protection";
import { structure } from "./definition";
import { sqRfX, wideString } from "./structures";
import { workbookOf } from "./workbook";

/** `hash` is absent when there is no password. */
type Protected = Pick<StoredPassword, "kind" | "title"> & { readonly hash: PasswordHash | undefined };

function verifier(r: Cursor, name: string): PasswordHash | undefined {
  const value = r.u16(name, (value) => (value ? inHex(4)(value) : "no password"));
  return value ? { verifier: value } : undefined;
}

/** IsoPasswordData, [MS-XLSB] 2.5.80. */
function isoPasswordData(r: Cursor, name: string, spinCount: number): PasswordHash | undefined {
  return r.struct(name, () => {
    const buffer = (name: string): Uint8Array => r.struct(name, () => r.bytes("rgbData", r.u32("cbLength")));
    const hash = buffer("rgbHash");
    const salt = buffer("rgbSalt");
    const algorithm = wideString(r, "szAlgName");
    r.summary(hash.length > 0 ? algorithm : "no password");
    return hash.length > 0 ? { algorithm, hash, salt, spinCount } : undefined;
  });
}

/** A record's older form starts with a verifier. Its ISO form starts with a spin count, and ends with the hash. */
type Form = (r: Cursor, verifierName: string, middle: () => string | undefined) => Omit<Protected, "kind">;

const legacy: Form = (r, name, middle) => ({ hash: verifier(r, name), title: middle() });

const iso: Form = (r, _, middle) => {
  const spinCount = r.u32("dwSpinCount");
  return { title: middle(), hash: isoPasswordData(r, "ipdPasswordData", spinCount) };
};

const CHART_RIGHTS = ["fLocked", "fObjects"];
const SHEET_RIGHTS = [
  ...CHART_RIGHTS,
  "fScenarios",
  "fFormatCells",
  "fFormatColumns",
  "fFormatRows",
  "fInsertColumns",
  "fInsertRows",
  "fInsertHyperlinks",
  "fDeleteColumns",
  "fDeleteRows",
  "fSelLockedCells",
  "fSort",
  "fAutoFilter",
  "fPivotTables",
  "fSelUnlockedCells",
];

type Reader = (r: Cursor) => Protected[];

function sheet(form: Form, rights: readonly string[]): Reader {
  return (r) => [{ kind: "sheet", ...form(r, "protpwd", () => void rights.forEach((name) => r.u32(name, yesNo))) }];
}

/** RangeProtectionTitleSDRel, [MS-XLSB] 2.5.113. */
function title(r: Cursor): string {
  const text = wideString(r, "rgchTitle");
  r.blob("sd", r.u32("dwsdRel"), "The security descriptor of those who need no password.");
  return text;
}

function range(form: Form): Reader {
  return (r) => [{ kind: "range", ...form(r, "protPwd", () => (sqRfX(r, "sqRfX"), title(r))) }];
}

/** [MS-XLSB] 2.5.66 */
function frtSqref(r: Cursor, index: number): void {
  r.struct(`[${index}]`, () => {
    r.bits32("flags", flagNames("fAdjDelete fDoAdjust fAdjChange fEdit reserved1:12 unused reserved2:15"));
    sqRfX(r, "sqrfx");
  });
}

/** For more than 8,191 areas, which move to the header. */
function range14(form: Form): Reader {
  return (r) => {
    r.struct("FRTHeader", () => {
      r.bits32("flags", flagNames("fRef fSqref fFormula fRelID reserved:28"));
      r.list("rgSqrefs", r.u32("csqref"), frtSqref);
    });
    return [{ kind: "range", ...form(r, "protPwd", () => title(r)) }];
  };
}

const BOOK_FLAGS = { fLockStructure: 1, fLockWindow: 1, fLockRevision: 1, reserved: 13 };

function book(hash: PasswordHash | undefined, revisions: PasswordHash | undefined): Protected[] {
  return [
    { kind: "workbook", hash },
    { kind: "revisions", hash: revisions },
  ];
}

function bookProtection(r: Cursor): Protected[] {
  const found = book(verifier(r, "protpwdBook"), verifier(r, "protpwdRev"));
  r.bits16("wFlags", BOOK_FLAGS);
  return found;
}

function bookProtectionIso(r: Cursor): Protected[] {
  const [bookSpins, revisionSpins] = [r.u32("dwBookSpinCount"), r.u32("dwRevSpinCount")];
  r.bits16("wFlags", BOOK_FLAGS);
  return book(
    isoPasswordData(r, "ipdBookPasswordData", bookSpins),
    isoPasswordData(r, "ipdRevPasswordData", revisionSpins),
  );
}

function fileSharing(r: Cursor): Protected[] {
  r.u16("fReadOnlyRec", yesNo);
  return [{ kind: "write", ...legacy(r, "wResPass", () => wideString(r, "stUserName")) }];
}

function fileSharingIso(r: Cursor): Protected[] {
  return [{ kind: "write", ...iso(r, "", () => (r.u16("fReadOnlyRec", yesNo), wideString(r, "stUserName"))) }];
}

function summarised(read: Reader): Reader {
  return (r) => {
    const found = read(r);
    const kinds = found.filter(({ hash }) => hash).map(({ kind }) => kind);
    r.summary(kinds.length > 0 ? `${kinds.join(" and ")} password` : "no password");
    return found;
  };
}

export const protectionRecords = [
  structure({ id: 534, name: "BrtBookProtection" }, summarised(bookProtection)),
  structure({ id: 677, name: "BrtBookProtectionIso" }, summarised(bookProtectionIso)),
  structure({ id: 548, name: "BrtFileSharing" }, summarised(fileSharing)),
  structure({ id: 676, name: "BrtFileSharingIso" }, summarised(fileSharingIso)),
  structure({ id: 535, name: "BrtSheetProtection" }, summarised(sheet(legacy, SHEET_RIGHTS))),
  structure({ id: 678, name: "BrtSheetProtectionIso" }, summarised(sheet(iso, SHEET_RIGHTS))),
  structure({ id: 669, name: "BrtCsProtection" }, summarised(sheet(legacy, CHART_RIGHTS))),
  structure({ id: 679, name: "BrtCsProtectionIso" }, summarised(sheet(iso, CHART_RIGHTS))),
  structure({ id: 536, name: "BrtRangeProtection" }, summarised(range(legacy))),
  structure({ id: 680, name: "BrtRangeProtectionIso" }, summarised(range(iso))),
  structure({ id: 1103, name: "BrtRangeProtection14" }, summarised(range14(legacy))),
  structure({ id: 1104, name: "BrtRangeProtectionIso14" }, summarised(range14(iso))),
];

/** Every protection password of the workbook whose main part is `stream`. It indexes every sheet. */
export function xlsbPasswords(stream: Stream): StoredPassword[] {
  const workbook = workbookOf(stream);
  const types = byId(protectionRecords);
  const parts = new Set([workbook.main, ...workbook.sheets().flatMap(({ part }) => part ?? [])]);
  return [...parts]
    .flatMap((part) => part.all(...protectionRecords.map(({ id }) => id)))
    .flatMap((record) => {
      const place = { sheet: workbook.sheetOf(record.part)?.name, link: record.link };
      const found = record.read((r) => types.get(record.id)?.decode(r, record)) ?? [];
      return found.flatMap(({ hash, ...rest }) => (hash ? [{ ...rest, ...place, hash }] : []));
    });
}
