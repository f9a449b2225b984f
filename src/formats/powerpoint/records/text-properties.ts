import { inHex, oneOf, unit, yesNo, type Cursor } from "../../../core/decode";
import { flags } from "./define";
import { colourOrIndex, masterUnits } from "./values";

// In each of these structures, a mask says which of the fields after it are present.

const PF_MASKS = `hasBullet bulletHasFont bulletHasColor bulletHasSize bulletFont bulletColor bulletSize bulletChar
  leftMargin unused indent align lineSpacing spaceBefore spaceAfter defaultTabSize fontAlign charWrap wordWrap overflow
  tabStops textDirection reserved1 bulletBlip bulletScheme bulletHasScheme`;
const STYLES = "bold italic underline unused1 shadow fehint unused2 kumi unused3 emboss";
const CF_MASKS = `${STYLES} fHasStyle:4 unused4:2 typeface size color position pp10ext oldEATypeface ansiTypeface
  symbolTypeface newEATypeface csTypeface pp11ext`;

const FONT = "An index into the FontCollectionContainer.";
const spacing = (value: number): string => (value >= 0 ? `${value}% of a line` : masterUnits(-value));
const alignment = oneOf(["left", "centre", "right", "justified", "distributed", "Thai distributed", "justified low"]);

function tabStops(r: Cursor, name: string): void {
  r.struct(name, () =>
    r.list("rgTabStop", r.u16("count"), () =>
      r.struct("TabStop", () => [
        r.i16("position", masterUnits),
        r.u16("type", oneOf(["left", "centre", "right", "decimal"])),
      ]),
    ),
  );
}

/** TextPFException */
export function paragraphFormat(r: Cursor): void {
  r.struct("pf", () => {
    const has = flags(r, 4, PF_MASKS, "masks");
    if (has.hasBullet || has.bulletHasFont || has.bulletHasColor || has.bulletHasSize) {
      flags(r, 2, "fHasBullet fBulletHasFont fBulletHasColor fBulletHasSize", "bulletFlags");
    }
    if (has.bulletChar) r.u16("bulletChar", (code) => String.fromCharCode(code));
    if (has.bulletFont) r.u16("bulletFontRef", FONT);
    if (has.bulletSize) r.i16("bulletSize", (value) => (value < 0 ? `${-value} pt` : `${value}%`));
    if (has.bulletColor) colourOrIndex(r, "bulletColor");
    if (has.align) r.u16("textAlignment", alignment);
    for (const name of ["lineSpacing", "spaceBefore", "spaceAfter"]) if (has[name]) r.i16(name, spacing);
    for (const name of ["leftMargin", "indent", "defaultTabSize"]) if (has[name]) r.i16(name, masterUnits);
    if (has.tabStops) tabStops(r, "tabStops");
    if (has.fontAlign) r.u16("fontAlign", oneOf(["baseline", "top", "centre", "bottom"]));
    if (has.charWrap || has.wordWrap || has.overflow) flags(r, 2, "charWrap wordWrap overflow", "wrapFlags");
    if (has.textDirection) r.u16("textDirection", oneOf(["left to right", "right to left"]));
  });
}

/** TextCFException */
export function characterFormat(r: Cursor): void {
  r.struct("cf", () => {
    const [low = 0, high = 0] = r.peek(2);
    const has = flags(r, 4, CF_MASKS, "masks");
    if (low || high) flags(r, 2, `${STYLES} pp9rt:4 unused4:2`, "fontStyle");
    if (has.typeface) r.u16("fontRef", FONT);
    if (has.oldEATypeface) r.u16("oldEAFontRef", FONT);
    if (has.ansiTypeface) r.u16("ansiFontRef", FONT);
    if (has.symbolTypeface) r.u16("symbolFontRef", FONT);
    if (has.size) r.i16("fontSize", unit("pt"));
    if (has.color) colourOrIndex(r, "color");
    if (has.position) r.i16("position", (value) => `${value}% of a line above the baseline`);
  });
}

/** TextPFException9 */
export function paragraphFormat9(r: Cursor): void {
  r.struct("pf9", () => {
    const has = flags(r, 4, PF_MASKS, "masks");
    if (has.bulletBlip) r.i16("bulletBlipRef");
    if (has.bulletHasScheme) r.u16("fBulletHasAutoNumber", yesNo);
    if (has.bulletScheme) r.struct("bulletAutoNumberScheme", () => [r.u16("scheme"), r.i16("startNum")]);
  });
}

/** TextCFException9 */
export function characterFormat9(r: Cursor): void {
  r.struct("cf9", () => flags(r, 4, CF_MASKS, "masks").pp10ext && flags(r, 4, "pp10runid:4 unused:28"));
}

/** TextCFException10 */
export function characterFormat10(r: Cursor): void {
  r.struct("cf10", () => {
    const has = flags(r, 4, CF_MASKS, "masks");
    if (has.newEATypeface) r.u16("newEAFontRef", FONT);
    if (has.csTypeface) r.u16("csFontRef", FONT);
    if (has.pp11ext) r.u32("pp11ext");
  });
}

/** TextSIException */
export function languageInfo(r: Cursor): void {
  r.struct("si", () => {
    const has = flags(r, 4, "spell lang altLang unused1 unused2 fPp10ext fBidi unused3 reserved1 smartTag", "masks");
    if (has.spell) flags(r, 2, "error clean grammar", "spellInfo");
    if (has.lang) r.u16("lid", inHex(4));
    if (has.altLang) r.u16("altLid", inHex(4));
    if (has.fBidi) r.u16("bidi", yesNo);
    if (has.fPp10ext) flags(r, 4, "pp10runid:4 reserved3:27 grammarError");
    if (has.smartTag)
      r.struct("smartTags", () => r.list("rgSmartTagIndex", r.u32("count"), () => r.u32("SmartTagIndex")));
  });
}

const LEVELS = [1, 2, 3, 4, 5];
const RULER_MASKS = `fDefaultTabSize fCLevels fTabStops fLeftMargin1 fLeftMargin2 fLeftMargin3 fLeftMargin4 fLeftMargin5
  fIndent1 fIndent2 fIndent3 fIndent4 fIndent5`;

/** TextRuler */
export function ruler(r: Cursor): void {
  const has = flags(r, 4, RULER_MASKS, "masks");
  if (has.fCLevels) r.i16("cLevels");
  if (has.fDefaultTabSize) r.i16("defaultTabSize", masterUnits);
  if (has.fTabStops) tabStops(r, "tabs");
  for (const level of LEVELS) {
    if (has[`fLeftMargin${level}`]) r.i16(`leftMargin${level}`, masterUnits);
    if (has[`fIndent${level}`]) r.i16(`indent${level}`, masterUnits);
  }
}
