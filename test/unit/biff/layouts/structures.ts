/** Gives what follows a field's name in the notation. */
type Structure = (value: string | undefined, id: number, name: string) => string;

/** A string that is not given is its field's name. */
const string =
  (type: string, fields: (text: string) => string): Structure =>
  (value, _id, name) =>
    `:${type}="${value ?? name}"{ ${fields(value ?? name)} }`;

const characters = (name: string, type: string, text: string): string => (text ? `${name}:${type}="${text}"` : "");

function flagged(text: string): string {
  const wide = [...text].some((character) => character > "\xff");
  return `flags:flags8{ fHighByte=${Number(wide)} reserved:7 } ${characters("rgb", wide ? "utf16" : "text", text)}`;
}

/** The row and the column of "C4", from 0. */
function place(cell: string): [rw: number, col: number] {
  return [Number(cell.slice(1)) - 1, cell.charCodeAt(0) - "A".charCodeAt(0)];
}

const area =
  (type: string, row: string, column: string): Structure =>
  (value = "B3:E7") => {
    const [first = "", last = first] = value.split(":");
    const [[rwFirst, colFirst], [rwLast, colLast]] = [place(first), place(last)];
    return `:${type}="${value}"{ rwFirst:${row}=${rwFirst} rwLast:${row}=${rwLast}
      colFirst:${column}=${colFirst} colLast:${column}=${colLast} }`;
  };

const rowAndColumn = (cell: string): string => `rw:u16=${place(cell)[0]} col:u16=${place(cell)[1]}`;

const colour =
  (type: string, fourth: string): Structure =>
  (value = "#123456") => {
    const [red, green, blue] = value.match(/\w\w/g)!;
    return `:${type}="${value}"{ red:u8=0x${red} green:u8=0x${green} blue:u8=0x${blue} ${fourth}:u8 }`;
  };

const typeAndFlags = (id: number): string => `rt:u16=${id} grbitFrt:flags16{ fFrtRef fFrtAlert reserved:14 }`;

/** The structures that many records have, most of them from [MS-XLS] 2.5. */
export const STRUCTURES: Record<string, Structure> = {
  XLUnicodeString: string("XLUnicodeString", (text) => `cch:u16=${text.length} ${flagged(text)}`),
  ShortXLUnicodeString: string("ShortXLUnicodeString", (text) => `cch:u8=${text.length} ${flagged(text)}`),
  XLUnicodeStringNoCch: string("XLUnicodeStringNoCch", flagged),
  XLUnicodeStringSegmented: string(
    "XLUnicodeStringSegmented",
    (text) => `cchTotal:u32=${text.length} ${characters("segment", "XLUnicodeString", text)}`,
  ),
  SXAddl_SXString: string(
    "SXAddl_SXString",
    (text) => `cchTotal:u32=${text.length} reserved:u16 string:XLUnicodeString="${text}"`,
  ),
  LPWideString: string(
    "LPWideString",
    (text) => `cchCharacters:u16=${text.length} ${characters("rgchData", "utf16", text)}`,
  ),
  ByteString: string("ByteString", (text) => `cch:u8=${text.length} ${characters("rgch", "text", text)}`),
  LongByteString: string("ByteString", (text) => `cch:u16=${text.length} ${characters("rgch", "text", text)}`),

  Ref8: area("Ref8", "u16", "u16"),
  RefU: area("RefU", "u16", "u8"),
  RFX: area("RFX", "u32", "u32"),
  SqRef: (value) => `:SqRef="${value}"{ cref:u16=1 rgrefs:list{ _:Ref8="${value}" } }`,
  RowCol: (value = "C4") => `="${value}"{ ${rowAndColumn(value)} }`,
  Cell: (value = "C4") => `:Cell="${value}"{ ${rowAndColumn(value)} ixfe:u16=0 }`,
  Cell2: (value = "C4") => `:Cell="${value}"{ ${rowAndColumn(value)} rgbAttr:CellAttributes }`,
  CellAttributes: () => `{
    protection:flags8{ ixfe:6=5 fLocked=1 fHidden } format:flags8{ ifmt:6=3 ifnt:2=1 }
    style:flags8{ alc:3=2 fLeft fRight fTop fBottom fShade } }`,

  LongRGB: colour("LongRGB", "reserved"),
  LongRGBA: colour("LongRGBA", "alpha"),

  FrtHeader: (_, id) => `{ ${typeAndFlags(id)} reserved:bytes="0000000000000000" }`,
  FrtHeaderOld: (_, id) => `{ ${typeAndFlags(id)} }`,
  FrtRefHeader: (value = "B3:E7", id) => `{ ${typeAndFlags(id)} ref8:Ref8="${value}" }`,

  /** One that changes nothing. */
  DXFN: () => "<ffff3f00 0000>",
};
