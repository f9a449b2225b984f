import { coreRules, flagNames, inHex, type Cursor } from "../../core/decode";
import { UTF16, WINDOWS_1252 } from "../../core/text";

/** The class that comes before a hyperlink object wherever one is stored. */
export const STD_HLINK = "{79EAC9D0-BAF9-11CE-8C82-00AA004BA90B}";

/** Composite monikers hold simple ones, so real files reach 2. */
const MAX_MONIKER_DEPTH = 32;

/** More are shown as a count. */
const MAX_PARENTS_NAMED = 32;

const FLAGS = {
  hlstmfHasMoniker: 1,
  hlstmfIsAbsolute: 1,
  hlstmfSiteGaveDisplayName: 1,
  hlstmfHasLocationStr: 1,
  hlstmfHasDisplayName: 1,
  hlstmfHasGUID: 1,
  hlstmfHasCreationTime: 1,
  hlstmfHasFrameName: 1,
  hlstmfMonikerSavedAsStr: 1,
  hlstmfAbsFromGetdataRel: 1,
  reserved: 22,
};

/** [MS-OSHARED] 2.3.7.7 */
const URI_FLAGS = flagNames(`
  createAllowRelative createAllowImplicitWildcardScheme createAllowImplicitFileScheme createNoFrag createNoCanonicalize
  createCanonicalize createFileUseDosPath createDecodeExtraInfo createNoDecodeExtraInfo createCrackUnknownSchemes
  createNoCrackUnknownSchemes createPreProcessHtmlUri createNoPreProcessHtmlUri createIESettings createNoIESettings
  createNoEncodeForbiddenCharacters reserved:16`);

/** Gives the target as text, or nothing when the moniker's end cannot be found. */
type Moniker = (r: Cursor, depth: number) => string | undefined;

/** [MS-OSHARED] 2.3.7.9 */
function hyperlinkString(r: Cursor, name: string): string {
  return r.struct(name, () => {
    const value = r.textZ("string", 2 * r.u32("length", "In characters, with the NUL."), UTF16);
    r.label({ type: "HyperlinkString", value });
    return value;
  });
}

/** [MS-OSHARED] 2.3.7.6 */
function urlMoniker(r: Cursor): string {
  return r.within("url", r.u32("length"), () => {
    const url = r.textZ("url", undefined, UTF16);
    if (r.remaining === 24) {
      r.guid("serialGUID");
      r.u32("serialVersion");
      r.bits32("uriFlags", URI_FLAGS);
    }
    return url;
  });
}

/** [MS-OSHARED] 2.3.7.8 */
function fileMoniker(r: Cursor): string {
  const cAnti = r.u16("cAnti", "How many folders up the path starts.");
  const parents = cAnti <= MAX_PARENTS_NAMED ? "..\\".repeat(cAnti) : `<${cAnti} folders up>\\`;
  const ansiPath = r.textZ("ansiPath", r.u32("ansiLength"), WINDOWS_1252);
  r.u16("endServer", (length) => (length === 0xffff ? "not a UNC path" : undefined));
  r.u16("versionNumber", inHex(4));
  r.bytes("reserved1", 16);
  r.u32("reserved2");
  if (r.u32("cbUnicodePathSize") === 0) return parents + ansiPath;
  const size = r.u32("cbUnicodePathBytes");
  r.u16("usKeyValue");
  return parents + r.text("unicodePath", size, UTF16);
}

/** [MS-OSHARED] 2.3.7.5: each part is ANSI text, and then UTF-16 if ANSI cannot hold it. */
function itemMoniker(r: Cursor): string {
  const part = (name: string): string =>
    r.within(name, r.u32(`${name}Length`), () => {
      const ansi = r.textZ(`${name}Ansi`, undefined, WINDOWS_1252);
      return r.remaining > 0 ? r.text(`${name}Unicode`, r.remaining, UTF16) : ansi;
    });
  return part("delimiter") + part("item");
}

/** [MS-OSHARED] 2.3.7.3 */
function compositeMoniker(r: Cursor, depth: number): string | undefined {
  const start = r.position;
  const count = r.u32("cMonikers");
  if (depth >= MAX_MONIKER_DEPTH) {
    r.problem(coreRules.limit, start, `A hyperlink's monikers are nested more than ${MAX_MONIKER_DEPTH} deep.`);
    r.unknown();
    return undefined;
  }
  let text: string | undefined = "";
  r.list("monikerArray", count, (_, index) => {
    const part = text === undefined ? undefined : hyperlinkMoniker(r, `[${index}]`, depth + 1);
    text = part === undefined ? undefined : text + part;
  });
  return text;
}

/** [MS-OSHARED] 2.3.7.4 */
function antiMoniker(r: Cursor): string {
  r.u32("count", "How many monikers before it are cancelled.");
  return "\\..";
}

const MONIKERS: Readonly<Record<string, readonly [name: string, read: Moniker]>> = {
  "{79EAC9E0-BAF9-11CE-8C82-00AA004BA90B}": ["URLMoniker", urlMoniker],
  "{00000303-0000-0000-C000-000000000046}": ["FileMoniker", fileMoniker],
  "{00000304-0000-0000-C000-000000000046}": ["ItemMoniker", itemMoniker],
  "{00000305-0000-0000-C000-000000000046}": ["AntiMoniker", antiMoniker],
  "{00000309-0000-0000-C000-000000000046}": ["CompositeMoniker", compositeMoniker],
};

/** [MS-OSHARED] 2.3.7.2. Gives the target. A moniker of another class has no size, so the rest is left unknown. */
export function hyperlinkMoniker(r: Cursor, name: string, depth: number = 0): string | undefined {
  return r.struct(name, () => {
    const known = MONIKERS[r.guid("monikerClsid", (clsid) => MONIKERS[clsid]?.[0])];
    if (!known) return void r.unknown();
    const target = known[1](r, depth);
    r.summary(() => target);
    return target;
  });
}

function hyperlinkFields(r: Cursor): string {
  r.u32("streamVersion");
  const flags = r.bits32("flags", FLAGS);
  if (flags.hlstmfHasDisplayName) hyperlinkString(r, "displayName");
  if (flags.hlstmfHasFrameName) hyperlinkString(r, "targetFrameName");
  let target: string | undefined = "";
  if (flags.hlstmfHasMoniker) {
    target = flags.hlstmfMonikerSavedAsStr ? hyperlinkString(r, "moniker") : hyperlinkMoniker(r, "oleMoniker");
  }
  if (target === undefined) return "(target not decoded)";
  if (flags.hlstmfHasLocationStr) target += `#${hyperlinkString(r, "location")}`;
  if (flags.hlstmfHasGUID) r.guid("guid");
  if (flags.hlstmfHasCreationTime) r.filetime("fileTime");
  return target;
}

/** The Hyperlink Object of [MS-OSHARED] 2.3.7.1, which follows `STD_HLINK`. Gives where it leads. */
export function hyperlinkObject(r: Cursor, name: string = "hyperlink"): string {
  return r.struct(name, hyperlinkFields, (target) => ({ meaning: target, spec: "[MS-OSHARED] 2.3.7.1" }));
}
