import { hex } from "../../../../../core/bytes";
import { yesNo } from "../../../../../core/decode";
import { record } from "../../definition";
import { Id } from "../../ids";
import { byteString, xlUnicodeString } from "../../structures/strings";
import { line } from "../../structures/summary";
import { EVERY_VERSION, FROM_BIFF3, FROM_BIFF5 } from "../../version";
import { marker, setting } from "../simple";

export const asVerifier = (value: number): string => (value ? `password verifier ${hex(value, 4)}` : "no password");

export const protectionRecords = [
  setting(
    Id.Protect,
    "fLock",
    yesNo,
    "Whether the sheet's cells, or the workbook's structure, are protected.",
    EVERY_VERSION,
  ),
  setting(
    Id.Password,
    "wPassword",
    asVerifier,
    "The 16-bit hash of the password that lifts the protection.",
    EVERY_VERSION,
  ),
  setting(Id.WinProtect, "fLockWn", yesNo, "Whether the windows are protected.", EVERY_VERSION),
  setting(Id.ObjProtect, "fLockObj", yesNo, "Whether drawing objects are protected.", FROM_BIFF3),
  setting(Id.ScenarioProtect, "fScenProtect", yesNo, "Whether scenarios are protected.", FROM_BIFF5),
  setting(Id.Prot4Rev, "fRevLock", yesNo, "Whether the revision log of a shared workbook is protected."),
  setting(Id.Prot4RevPass, "protPwdRev", asVerifier, "The 16-bit hash of the password that protects the revision log."),
  marker(Id.WriteProtect, "The workbook needs a password to be changed.", FROM_BIFF3),
  record(
    Id.FileSharing,
    (r, record) => {
      const readOnly = r.u16("fReadOnlyRec", yesNo);
      const verifier = r.u16("wResPass", asVerifier);
      r.summary(() => line(readOnly && "read-only recommended", asVerifier(verifier)));
      if (record.version < 8) byteString(r, record, "stUNUsername", 1);
      else if (r.remaining === 2) r.u16("iNoResPass");
      else xlUnicodeString(r, "stUNUsername");
    },
    { versions: FROM_BIFF3, description: "The password to modify, and who set it." },
  ),
];
