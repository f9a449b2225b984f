import { tolerate, type Cursor, type Link } from "../../../core/decode";
import { LATIN1, UTF16, counted, shorten } from "../../../core/text";
import { bodyOf, type Header, type Place, type RecordType } from "../../officeart";
import { atom, container, flags, plain, scalars, type Definitions } from "./define";
import * as format from "./text-properties";
import { RT } from "./types";
import { textType } from "./values";

/** The records of one text that can stand between its characters and their runs. */
const FARTHEST_TEXT = 16;

/** The record with the characters that a record of runs is about. An empty text has none. */
function textBefore(place: Place): Header | undefined {
  for (let distance = 1; distance <= FARTHEST_TEXT; distance++) {
    const header = place.before?.(distance);
    if (!header || header.recType === RT.TextHeaderAtom) return undefined;
    if (header.recType === RT.TextCharsAtom || header.recType === RT.TextBytesAtom) return header;
  }
  return undefined;
}

const widthOf = (text: Header): number => (text.recType === RT.TextCharsAtom ? 2 : 1);

/** Runs that cover `total` characters, or go on to the end. Each is linked to its characters. */
function runs(r: Cursor, name: string, text: Header | undefined, total: number, rest: (r: Cursor) => unknown): number {
  const linkTo = (start: number, count: number): Link | undefined => {
    const offset = text ? start * widthOf(text) : 0;
    if (!text || offset >= text.recLen) return undefined;
    return { offset: bodyOf(text) + offset, length: Math.min(count * widthOf(text), text.recLen - offset) };
  };
  const starts = [0];
  r.table(name === "TextSIRun" ? "rgSIRun" : `rg${name}`, "rest", (item, index) => {
    const start = starts[index] ?? total;
    if (start >= total) return;
    item.struct(name, () => {
      const count = item.u32("count", "The number of characters.");
      starts[index + 1] = start + count;
      if (item.recording)
        item.label({ meaning: `characters ${start} to ${start + count}`, link: linkTo(start, count) });
      rest(item);
    });
  });
  return starts.length - 1;
}

function styleRuns(r: Cursor, place: Place): void {
  const text = textBefore(place);
  // The runs also cover a last paragraph mark, which is not stored.
  const total = (text ? Math.floor(text.recLen / widthOf(text)) : 0) + 1;
  const paragraphs = runs(r, "TextPFRun", text, total, (run) => [run.u16("indentLevel"), format.paragraphFormat(run)]);
  const characters = runs(r, "TextCFRun", text, Infinity, format.characterFormat);
  r.summary(() => `${counted(paragraphs, "paragraph run")}, ${counted(characters, "character run")}`);
}

const characters =
  (name: string, codePage: number) =>
  (r: Cursor): void => {
    if (r.recording) r.summary(shorten(r.text(name, r.remaining, codePage), 80));
    else r.blob(name);
  };

/** Readers show the text even where its formatting is cut short. */
const formatting = (name: string, body: (r: Cursor, place: Place) => unknown, description?: string): RecordType =>
  atom(name, (r, place) => tolerate(r, name, () => body(r, place)), description);

/** A master's formatting for each level of one type of text. */
function masterStyle(name: string, level: (r: Cursor) => unknown, numbered: boolean = false): RecordType {
  const body = (r: Cursor, { recInstance }: Place): void => {
    r.summary(() => textType(recInstance));
    r.list("levels", r.u16("cLevels"), (_, index) =>
      r.struct(`lstLvl${index + 1}`, () => [numbered && recInstance >= 5 && r.u16("level"), level(r)]),
    );
  };
  return { ...formatting(name, body), instance: textType };
}

const repeated = (name: string, item: string, read: (r: Cursor) => unknown): RecordType =>
  formatting(name, (r) => r.table(`rg${item}`, "rest", (each) => each.struct(item, read)));

function font(r: Cursor): void {
  r.summary(r.textZ("lfFaceName", 64, UTF16));
  r.u8("lfCharSet");
  flags(r, 1, "fEmbedSubsetted unused:7");
  flags(r, 1, "rasterFontType deviceFontType truetypeFontType fNoFontSubstitution", "fontType");
  r.u8("lfPitchAndFamily");
}

const formats9 = (r: Cursor): unknown => [format.paragraphFormat9(r), format.characterFormat9(r)];

/** [MS-PPT] 2.9 */
export const textRecords: Definitions = {
  0x03f2: container("DocumentTextInfoContainer", "Fonts, and the default formatting of text."),
  0x07d5: container("FontCollectionContainer"),
  0x07d6: container("FontCollection10Container"),
  0x07f8: container("BlipCollection9Container", "Pictures that serve as bullets."),
  0x0f9e: plain("OutlineTextRefAtom", "index:i32"),
  [RT.TextHeaderAtom]: atom("TextHeaderAtom", (r) => r.summary(textType(r.u32("textType", textType)))),
  [RT.TextCharsAtom]: atom("TextCharsAtom", characters("textChars", UTF16)),
  [RT.TextBytesAtom]: atom(
    "TextBytesAtom",
    characters("textBytes", LATIN1),
    "Text with the high byte of each character left out.",
  ),
  0x0fa1: formatting("StyleTextPropAtom", styleRuns, "The formatting of the text before it."),
  0x0fa2: formatting("MasterTextPropAtom", (r, place) =>
    runs(r, "MasterTextPropRun", textBefore(place), Infinity, (run) => run.u16("indentLevel")),
  ),
  0x0fa3: masterStyle("TextMasterStyleAtom", (r) => [format.paragraphFormat(r), format.characterFormat(r)], true),
  0x0fa4: formatting("TextCFExceptionAtom", format.characterFormat),
  0x0fa5: formatting("TextPFExceptionAtom", (r) => [r.u16("reserved"), format.paragraphFormat(r)]),
  0x0fa6: formatting("TextRulerAtom", format.ruler),
  0x0fa7: plain("TextBookmarkAtom", "begin:i32 end:i32 bookmarkID"),
  0x0fa9: formatting("TextSIExceptionAtom", format.languageInfo),
  0x0faa: formatting("TextSpecialInfoAtom", (r, place) =>
    runs(r, "TextSIRun", textBefore(place), Infinity, format.languageInfo),
  ),
  0x0fab: formatting("DefaultRulerAtom", format.ruler),
  0x0fac: repeated("StyleTextProp9Atom", "StyleTextProp9", (r) => [formats9(r), format.languageInfo(r)]),
  0x0fad: masterStyle("TextMasterStyle9Atom", formats9),
  0x0fae: container("OutlineTextProps9Container"),
  0x0faf: atom("OutlineTextPropsHeaderExAtom", (r) => [r.u32("slideIdRef"), r.u32("txType", textType)]),
  0x0fb0: formatting("TextDefaults9Atom", (r) => [format.characterFormat9(r), format.paragraphFormat9(r)]),
  0x0fb1: formatting("StyleTextProp10Atom", (r) => r.table("rgStyleTextProp10", "rest", format.characterFormat10)),
  0x0fb2: masterStyle("TextMasterStyle10Atom", format.characterFormat10),
  0x0fb3: container("OutlineTextProps10Container"),
  0x0fb4: formatting("TextDefaults10Atom", format.characterFormat10),
  0x0fb5: container("OutlineTextProps11Container"),
  0x0fb6: formatting("StyleTextProp11Atom", (r) => r.table("rgStyleTextProp11", "rest", format.languageInfo)),
  0x0fb7: { ...atom("FontEntityAtom", font), instance: "The font's index." },
  0x0fb8: atom("FontEmbedDataBlob", (r) => r.blob("data")),
  0x0fc8: ({ parent }) =>
    container(parent?.recType === RT.BinaryTagDataBlob ? "Kinsoku9Container" : "KinsokuContainer"),
  0x0fd2: ({ parent }) =>
    parent?.parent?.recType === RT.BinaryTagDataBlob
      ? atom("Kinsoku9Atom", (r) => flags(r, 4, "korLevel:2 scLevel:2 tcLevel:2 jpnLevel:2"))
      : plain("KinsokuAtom", "level"),
  0x0fd8: plain("SlideNumberMCAtom", "position:i32"),
  0x0fdf: ({ recInstance }) =>
    plain(`Mouse${recInstance ? "Over" : "Click"}TextInteractiveInfoAtom`, "begin:i32 end:i32"),
  0x0ff7: plain("DateTimeMCAtom", "position:i32 index:u8 unused:3"),
  0x0ff8: plain("GenericDateMCAtom", "position:i32"),
  0x0ff9: plain("HeaderMCAtom", "position:i32"),
  0x0ffa: plain("FooterMCAtom", "position:i32"),
  0x1015: atom("RTFDateTimeMCAtom", (r) => [scalars(r, "position:i32"), r.textZ("format", 128, UTF16)]),
  0x32c8: atom("FontEmbedFlags10Atom", (r) => flags(r, 4, "fSubset fSubsetOptionConfirmed")),
};
