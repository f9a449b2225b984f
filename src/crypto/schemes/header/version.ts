import type { Cursor } from "../../../core/decode";
import { stored, type Stored } from "../../recorder";
import type { Parameter } from "../../trace";
import { FieldChecks } from "./fields";

export interface Version {
  readonly major: number;
  readonly minor: number;
}

/** 2.1.4 */
export function version(r: Cursor, name: string): Version {
  return r.struct(name, () => {
    const [major, minor] = [r.u16("vMajor"), r.u16("vMinor")];
    r.summary(`${major}.${minor}`);
    return { major, minor };
  });
}

/** EncryptionVersionInfo. One that is big-endian is reported, and taken so. */
export function encryptionVersion(r: Cursor): Stored<Version> {
  const name = "EncryptionVersionInfo";
  const field = stored(r, () => version(r, name));
  const { major, minor } = field.value;
  if (![major, minor].every((part) => [0x100, 0x200, 0x300, 0x400].includes(part))) return field;
  const value = { major: major >> 8, minor: minor >> 8 };
  new FieldChecks(r, "2.1.4").bigEndian(name, field, `${value.major}.${value.minor}`);
  return { ...field, value };
}

export function versionParameter({ value, link }: Stored<Version>): Parameter {
  return { name: "Version", value: `${value.major}.${value.minor}`, link };
}
