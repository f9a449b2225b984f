import { cfb } from "./cfb";
import type { Format } from "./contracts";
import { embedded } from "./embedded";
import { encryptedPackage } from "./encryption/package";
import { encryptedSummary } from "./encryption/summary";
import { biff } from "./excel/biff";
import { biffEncryption } from "./excel/biff/encryption";
import { xlsb } from "./excel/xlsb";
import { message } from "./message";
import { plain } from "./plain";
import { powerPoint } from "./powerpoint";
import { properties } from "./properties";
import { protection } from "./protection";
import { signatures } from "./signatures";
import { vba } from "./vba";
import { word } from "./word";
import { zip } from "./zip";

/** The first that recognises a node has it. `plain` takes what is left. */
export const formats: readonly Format[] = [
  encryptedPackage,
  biffEncryption,
  biff,
  word,
  powerPoint,
  xlsb,
  message,
  vba,
  encryptedSummary,
  signatures,
  protection,
  cfb,
  zip,
  properties,
  embedded,
  plain,
];
