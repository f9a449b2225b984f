import { loadIconv, loadWindowsTable } from "#code-page-packages";
import { isIso2022, tableOf, type WindowsPage } from "./catalogue";
import { CORRECTIONS } from "./corrections";
import { iso2022ToEuc } from "./iso-2022";

/** Takes bytes in pieces, which may end inside a character. */
export interface PieceDecoder {
  write(bytes: Uint8Array): string;
  end(): string | undefined;
}

const UNASSIGNED = "\ufffd";

function charactersOf(table: string | WindowsPage): string[] {
  const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  if (typeof table === "string") return [...loadIconv().decode(bytes, table)];
  const characters = loadWindowsTable(table).slice();
  for (const byte of bytes) {
    // Some of these tables have stray values at 0 and 1. They fill unassigned bytes with controls and private use.
    if (byte < 0x80) characters[byte] = String.fromCharCode(byte);
    else if (/[\x80-\x9f\ue000-\uf8ff]/.test(characters[byte] ?? "")) characters[byte] = UNASSIGNED;
  }
  return characters;
}

/** A table in the form that iconv-lite takes. */
function definitionOf(characters: readonly string[]): { type: string; chars?: string; table?: () => string[][] } {
  if (characters.length === 256) return { type: "_sbcs", chars: characters.join("") };
  const chunks: string[][] = [];
  characters.forEach((character, code) => {
    // Its double-byte codec has no room for the byte 0xFF.
    if (character !== UNASSIGNED && (code & 0xff) !== 0xff) chunks.push([code.toString(16), character]);
  });
  return { type: "_dbcs", table: () => chunks };
}

/** Gives iconv-lite's name for a known code page, after adding its table if it lacks it or needs it corrected. */
function register(codePage: number): string {
  const table = tableOf(codePage) as string | WindowsPage;
  const corrections = CORRECTIONS[codePage];
  if (typeof table === "string" && !corrections) return table;
  const characters = charactersOf(table);
  for (const [code, run] of Object.entries(corrections ?? {})) {
    [...run].forEach((character, index) => (characters[Number(code) + index] = character));
  }
  const iconv = loadIconv();
  const name = `added${codePage}`;
  // Its list of encodings exists only after the first look-up.
  if (!iconv.encodingExists(name)) Object.assign(iconv.encodings as object, { [name]: definitionOf(characters) });
  return name;
}

const names = new Map<number, string>();

function nameOf(codePage: number): string {
  if (!names.has(codePage)) names.set(codePage, register(codePage));
  return names.get(codePage) as string;
}

/** The code page must be in the catalogue. */
export function tableDecoder(codePage: number): PieceDecoder {
  const decoder = loadIconv().getDecoder(nameOf(codePage)) as PieceDecoder;
  if (!isIso2022(codePage)) return decoder;
  const toEuc = iso2022ToEuc(codePage === 50225);
  return { write: (bytes) => decoder.write(toEuc(bytes)), end: () => decoder.end() };
}

/** Gives nothing if the code page, which must be in the catalogue, lacks the character. */
export function encodeByTable(character: string, codePage: number): Uint8Array | undefined {
  if (character === UNASSIGNED || isIso2022(codePage)) return undefined;
  const [iconv, name] = [loadIconv(), nameOf(codePage)];
  const bytes = iconv.encode(character, name);
  // It writes "?" for what it lacks.
  return iconv.decode(bytes, name) === character ? bytes : undefined;
}
