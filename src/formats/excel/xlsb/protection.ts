import { flagNames, inHex, yesNo, type Cursor, type Link } from "../../../core/decode";
import type { Stream } from "../../contracts";
import { Brt } from "./ids";
import { sqRfX, wideString } from "./structures";
import { workbookOf } from "./workbook";

/** What a record keeps of a password: the 16-bit verifier of [MS-XLSB] 2.2.9, or the hash of 2.2.10. */
export type Secret =
  | { readonly verifier: number }
  | { readonly algorithm: string; readonly hash: Uint8Array; readonly salt: Uint8Array; readonly spinCount: number };

export interface Guard {
  readonly kind: "workbook" | "revisions" | "write" | "sheet" | "range";
  /** A range's title, or the user who reserved the file. */
  readonly title?: string;
  /** Absent when there is no password. */
  readonly secret: Secret | undefined;
}

function verifier(r: Cursor, name: string): Secret | undefined {
  const value = r.u16(name, (value) => (value ? inHex(4)(value) : "no password"));
  return value ? { verifier: value } : undefined;
}

/** IsoPasswordData, [MS-XLSB] 2.5.80. */
function isoPasswordData(r: Cursor, name: string, spinCount: number): Secret | undefined {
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
type Form = (r: Cursor, verifierName: string, middle: () => string | undefined) => Omit<Guard, "kind">;

const legacy: Form = (r, name, middle) => ({ secret: verifier(r, name), title: middle() });

const iso: Form = (r, _, middle) => {
  const spinCount = r.u32("dwSpinCount");
  return { title: middle(), secret: isoPasswordData(r, "ipdPasswordData", spinCount) };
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

type Reader = (r: Cursor) => Guard[];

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

function book(secret: Secret | undefined, revisions: Secret | undefined): Guard[] {
  return [
    { kind: "workbook", secret },
    { kind: "revisions", secret: revisions },
  ];
}

function bookProtection(r: Cursor): Guard[] {
  const guards = book(verifier(r, "protpwdBook"), verifier(r, "protpwdRev"));
  r.bits16("wFlags", BOOK_FLAGS);
  return guards;
}

function bookProtectionIso(r: Cursor): Guard[] {
  const [bookSpins, revisionSpins] = [r.u32("dwBookSpinCount"), r.u32("dwRevSpinCount")];
  r.bits16("wFlags", BOOK_FLAGS);
  return book(
    isoPasswordData(r, "ipdBookPasswordData", bookSpins),
    isoPasswordData(r, "ipdRevPasswordData", revisionSpins),
  );
}

function fileSharing(r: Cursor): Guard[] {
  r.u16("fReadOnlyRec", yesNo);
  return [{ kind: "write", ...legacy(r, "wResPass", () => wideString(r, "stUserName")) }];
}

function fileSharingIso(r: Cursor): Guard[] {
  return [{ kind: "write", ...iso(r, "", () => (r.u16("fReadOnlyRec", yesNo), wideString(r, "stUserName"))) }];
}

function summarised(read: Reader): Reader {
  return (r) => {
    const guards = read(r);
    const kinds = guards.filter(({ secret }) => secret).map(({ kind }) => kind);
    r.summary(kinds.length > 0 ? `${kinds.join(" and ")} password` : "no password");
    return guards;
  };
}

export const protectionReaders = (): Readonly<Record<number, Reader>> => ({
  [Brt.BookProtection]: summarised(bookProtection),
  [Brt.BookProtectionIso]: summarised(bookProtectionIso),
  [Brt.FileSharing]: summarised(fileSharing),
  [Brt.FileSharingIso]: summarised(fileSharingIso),
  [Brt.SheetProtection]: summarised(sheet(legacy, SHEET_RIGHTS)),
  [Brt.SheetProtectionIso]: summarised(sheet(iso, SHEET_RIGHTS)),
  [Brt.CsProtection]: summarised(sheet(legacy, CHART_RIGHTS)),
  [Brt.CsProtectionIso]: summarised(sheet(iso, CHART_RIGHTS)),
  [Brt.RangeProtection]: summarised(range(legacy)),
  [Brt.RangeProtectionIso]: summarised(range(iso)),
  [Brt.RangeProtection14]: summarised(range14(legacy)),
  [Brt.RangeProtectionIso14]: summarised(range14(iso)),
});

export interface StoredPassword extends Guard {
  readonly secret: Secret;
  readonly path: string;
  readonly sheet?: string;
  readonly link: Link;
}

/** Every protection password of the workbook whose main part is `stream`. It indexes every sheet. */
export function storedPasswords(stream: Stream): StoredPassword[] {
  const workbook = workbookOf(stream);
  const readers = protectionReaders();
  const parts = new Set([workbook.main, ...workbook.sheets().flatMap(({ part }) => part ?? [])]);
  return [...parts]
    .flatMap((part) => part.all(...Object.keys(readers).map(Number)))
    .flatMap((record) => {
      const place = { path: record.part.stream.path, sheet: workbook.sheetOf(record.part)?.name, link: record.link };
      const guards = record.read(readers[record.id] as Reader) ?? [];
      return guards.flatMap(({ secret, ...guard }) => (secret ? [{ ...guard, ...place, secret }] : []));
    });
}
