import { fromHex, hex, toHex, u32At } from "../../core/bytes";
import type { Cursor, Field, Value } from "../../core/decode";
import { decodeText } from "../../core/text";
import { passwordHashOf, reveal, type Revealed } from "../../crypto/protection/vba";
import { rules } from "./rules";

/** A longer line is split. Real ones take a few hundred bytes. */
const MAX_LINE_LENGTH = 4096;

/** [MS-OVBA] 2.3.1 */
const KEYS = new Map([
  ["ID", "The project's class identifier"],
  ["Document", "A module that extends a document or a sheet, and its type library's version"],
  ["Module", "A procedural module"],
  ["Class", "A class module"],
  ["BaseClass", "A designer module, such as a form"],
  ["Package", "The class of a designer"],
  ["CMG", "ProjectProtectionState: who has locked the project"],
  ["DPB", "ProjectPassword"],
  ["GC", "ProjectVisibilityState: whether the project is locked for viewing"],
]);

type AddField = (name: string, size: number, value: Value, meaning?: string) => void;

function protectionState(data: Uint8Array, addField: AddField): string {
  const state = u32At(data, 0);
  const set = ["fUserProtected", "fHostProtected", "fVBEProtected"].filter((_, bit) => state & (1 << bit));
  const meaning = set.join(", ") || "not protected";
  addField("ProjectProtectionState", data.length, state, meaning);
  return meaning;
}

function password(data: Uint8Array, addField: AddField, codePage: number): string {
  const hashed = passwordHashOf(data);
  if (!hashed) {
    addField("Password", data.length, decodeText(data.subarray(0, -1), codePage));
    return data.length > 1 ? "a password in plain text" : "no password";
  }
  addField("Reserved", 1, 0xff);
  addField("GrbitKey and GrbitHashNull", 3, toHex(data.subarray(1, 4)), "a cleared bit stands for a zero byte");
  addField("Key", 4, toHex(hashed.key));
  addField("PasswordHash", 20, toHex(hashed.hash), "SHA-1 of the password and the key");
  addField("Terminator", 1, data[28] ?? 0);
  return "a password hash";
}

function visibilityState(data: Uint8Array, addField: AddField): string {
  const meaning =
    data[0] === 0xff ? "visible" : data[0] === 0 ? "locked for viewing" : `unknown value ${hex(data[0] ?? 0)}`;
  addField("ProjectVisibilityState", data.length, data[0] ?? 0, meaning);
  return meaning;
}

/** Each adds the fields of the decrypted data, and returns its meaning. */
const PROTECTION = new Map(Object.entries({ CMG: protectionState, DPB: password, GC: visibilityState }));

export function revealHex(text: string): Revealed | undefined {
  const stored = fromHex(text);
  return stored && 2 * stored.length === text.length ? reveal(stored) : undefined;
}

/** [MS-OVBA] 2.4.3: the decrypted fields of a string of hex digits, each with the range of its own digits. */
function protectionFields(r: Cursor, key: string, text: string, start: number, codePage: number): Partial<Field> {
  const revealed = revealHex(text);
  if (!revealed) {
    const message = `${key} does not decode to version 2 with a length that fits its data.`;
    r.problem(rules.protection, start, message, { subject: key });
    return { meaning: "not valid" };
  }
  const fields: Field[] = [];
  let at = start;
  const addField: AddField = (name, size, value, meaning) => {
    if (size > 0) fields.push({ name, type: "obscured", ranges: r.rangesOf(at, 2 * size), value, meaning });
    at += 2 * size;
  };
  addField("Seed", 1, revealed.seed);
  addField("Version", 1, revealed.version);
  addField("ProjKey", 1, revealed.projectKey);
  addField("Ignored", revealed.ignored.length, toHex(revealed.ignored));
  addField("DataLength", 4, revealed.dataLength);
  return { meaning: PROTECTION.get(key)?.(revealed.data, addField, codePage), fields };
}

interface Line {
  readonly key: string | undefined;
  readonly value: string;
  /** Of the value, from the start of the line. */
  readonly at: number;
}

/** Reads a line, with the blank ones after it, and makes no field. */
export function takeLine(r: Cursor, codePage: number): Line {
  const ahead = r.peek(MAX_LINE_LENGTH);
  const isBreak = (at: number): boolean => ahead[at] === 0x0d || ahead[at] === 0x0a;
  let size = 0;
  while (size < ahead.length && !isBreak(size)) size++;
  const line = decodeText(ahead.subarray(0, size), codePage);
  while (isBreak(size)) size++;
  r.take("line", size);
  const [, key, quote = "", value = line] = /^([^=[]+)=("?)(.*)\2$/s.exec(line) ?? [];
  return { key, value, at: key ? key.length + 1 + quote.length : 0 };
}

/** [MS-OVBA] 2.3.1: a field for each line. */
export function readLines(r: Cursor, codePage: number): void {
  const firstSection = r.lookAhead((ahead) => {
    for (let index = 0; ahead.remaining > 0; index++) if (!takeLine(ahead, codePage).key) return index;
    return undefined;
  });
  r.table("Lines", "rest", (r, index) => {
    const start = r.position;
    const { key, value, at } = takeLine(r, codePage);
    // Under [Workspace] the keys are the names of modules.
    const own = index < (firstSection ?? Infinity) ? (key ?? "") : "";
    const inner = PROTECTION.has(own) ? protectionFields(r, own, value, start + at, codePage) : undefined;
    const name = key ?? (value.startsWith("[") ? "Section" : "Line");
    r.emit({ name, type: "text", ranges: r.rangesOf(start), value, description: KEYS.get(own), ...inner });
  });
}
