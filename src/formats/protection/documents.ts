import { isoHash, plainText, verifier16, verifier32 } from "../../crypto/protection/methods";
import type { Protection, Storage } from "../contracts";
import type { StoredPassword } from "../excel/shared/protection";
import { modifyPassword } from "../powerpoint";
import { wordProtection } from "../word";
import { protectionOf, rangeSubject } from "./common";

export function wordProtections(storage: Storage): Protection[] {
  const { editing, writeReservation } = wordProtection(storage) ?? {};
  const found: Protection[] = [];
  if (writeReservation) {
    const method = plainText(writeReservation.password, "[MS-OFFCRYPTO] 2.4.2.1");
    found.push(protectionOf("write", { path: storage.path, ...writeReservation.link }, method));
  }
  if (editing?.lKeyProtDoc) {
    const { fLockAtn, fLockRev, fProtEnabled, lKeyProtDoc, link } = editing;
    const subject = fLockRev
      ? "tracked changes"
      : fLockAtn
        ? "comments or read-only"
        : fProtEnabled
          ? "forms"
          : undefined;
    found.push(protectionOf("document", { path: storage.path, ...link }, verifier32(lKeyProtDoc, link), subject));
  }
  return found;
}

export function powerPointProtections(storage: Storage): Protection[] {
  const stored = modifyPassword(storage);
  if (!stored) return [];
  return [
    protectionOf("write", { path: storage.path, ...stored.link }, plainText(stored.password, "[MS-OFFCRYPTO] 2.4.2.3")),
  ];
}

export function excelProtection({ kind, hash, sheet, title, link }: StoredPassword): Protection {
  const method =
    "verifier" in hash ? verifier16(hash.verifier, link) : isoHash({ ...hash, hashLink: link, saltLink: link });
  return protectionOf(kind, link, method, kind === "range" ? rangeSubject(sheet, title) : sheet);
}
