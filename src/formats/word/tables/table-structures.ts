import { UTF8 } from "../../../core/text";
import { styleSheet } from "../formatting/styles";
import { dop } from "./dop";
import { commentDetails, customisations, messageAuthors, selection } from "./editing-state";
import { listOverrides, lists } from "./lists";
import { clx } from "./pieces";
import * as plcs from "./plcs";
import { inStory, type Decoder } from "./plcs";
import * as tables from "./string-tables";
import { sttb, type SttbLayout } from "./string-tables";

export interface TableStructure {
  readonly description: string;
  readonly decode?: Decoder;
  /** Whether the document cannot be read without it. */
  readonly vital?: boolean;
}

const of = (description: string, decode?: Decoder): TableStructure => ({ description, decode });
const vital = (description: string, decode: Decoder): TableStructure => ({ description, decode, vital: true });
const strings =
  (layout?: SttbLayout): Decoder =>
  (r) =>
    sttb(r, layout);
const starts = inStory("ccpText", plcs.bookmarks);
const ends = inStory("ccpText");
const checked = inStory("ccpText", plcs.checkStates);

/** What the FIB's pairs locate, by the pair's name. The rest are shown as unknown under their names. */
export const TABLE_STRUCTURES: Readonly<Record<string, TableStructure>> = {
  Stshf: vital("The style sheet.", (r, context) => styleSheet(r, context)),
  Clx: vital("The piece table: where each stretch of the text is stored.", (r, context) => clx(r, context)),
  PlcfSed: vital("The sections.", plcs.sections),
  PlcfBteChpx: vital("Finds the character formatting of each stretch of WordDocument.", plcs.pageNumbers("Chpx")),
  PlcfBtePapx: vital("Finds the paragraph formatting of each stretch of WordDocument.", plcs.pageNumbers("Papx")),
  Dop: of("The document's settings.", dop),
  SttbfFfn: of("The fonts.", strings(tables.FONTS)),
  PlcffndRef: of("Where footnotes are referred to.", inStory("ccpText", plcs.noteNumbers)),
  PlcffndTxt: of("Where each footnote's text starts.", inStory("ccpFtn")),
  PlcfendRef: of("Where endnotes are referred to.", inStory("ccpText", plcs.noteNumbers)),
  PlcfendTxt: of("Where each endnote's text starts.", inStory("ccpEdn")),
  PlcfandRef: of("Where comments are referred to.", inStory("ccpText", plcs.comments)),
  PlcfandTxt: of("Where each comment's text starts.", inStory("ccpAtn")),
  GrpXstAtnOwners: of("The authors of comments.", tables.commentAuthors),
  SttbfAtnBkmk: of("The bookmarks of comments.", strings(tables.COMMENT_BOOKMARKS)),
  PlcfAtnBkf: of("Where the text that is commented on starts.", starts),
  PlcfAtnBkl: of("Where the text that is commented on ends.", ends),
  PlcfHdd: of(
    "Where each text starts: six note separators, then six headers and footers a section.",
    inStory("ccpHdd"),
  ),
  PlcfFldMom: of("The fields of the main document.", inStory("ccpText", plcs.fields)),
  PlcfFldHdr: of("The fields of headers and footers.", inStory("ccpHdd", plcs.fields)),
  PlcfFldFtn: of("The fields of footnotes.", inStory("ccpFtn", plcs.fields)),
  PlcfFldAtn: of("The fields of comments.", inStory("ccpAtn", plcs.fields)),
  PlcfFldEdn: of("The fields of endnotes.", inStory("ccpEdn", plcs.fields)),
  PlcfFldTxbx: of("The fields of text boxes.", inStory("ccpTxbx", plcs.fields)),
  PlcffldHdrTxbx: of("The fields of text boxes in headers.", inStory("ccpHdrTxbx", plcs.fields)),
  SttbfBkmk: of("The names of bookmarks.", strings()),
  PlcfBkf: of("Where bookmarks start.", starts),
  PlcfBkl: of("Where bookmarks end.", ends),
  PlcSpaMom: of("Where the shapes of the main document are anchored.", inStory("ccpText", plcs.shapes)),
  PlcSpaHdr: of("Where the shapes of headers are anchored.", inStory("ccpHdd", plcs.shapes)),
  PlcftxbxTxt: of("Where each text box's text starts.", inStory("ccpTxbx", plcs.textBoxes)),
  PlcfHdrtxbxTxt: of("Where the text of each text box in a header starts.", inStory("ccpHdrTxbx", plcs.textBoxes)),
  PlcfTxbxBkd: of("Where text goes on in another box.", inStory("ccpTxbx", plcs.textBoxBreaks)),
  PlcfTxbxHdrBkd: of("Where text goes on in another box of a header.", inStory("ccpHdrTxbx", plcs.textBoxBreaks)),
  SttbfAssoc: of("The template, title, authors and write-reservation password.", strings(tables.ASSOCIATED)),
  SttbfRMark: of("The authors of tracked changes.", strings()),
  SttbSavedBy: of("Who saved the document, and where.", strings(tables.SAVED_BY)),
  SttbFnm: of("The names of other files that the document refers to.", strings()),
  SttbfGlsy: of("The names of AutoText entries.", strings()),
  PlcfGlsy: of("Where each AutoText entry starts.", ends),
  SttbGlsyStyle: of("The styles of AutoText entries.", strings()),
  SttbfCaption: of("The labels of captions.", strings()),
  SttbfAutoCaption: of("The kinds of object that get a caption by themselves.", strings()),
  SttbListNames: of("The names of lists.", strings()),
  SttbRgtplc: of("The formats of lists' levels.", strings(tables.LIST_TEMPLATES)),
  SttbProtUser: of("The users who may edit protected ranges.", strings()),
  StwUser: of("The document's variables.", tables.variables),
  PlfLst: of("The lists and their levels.", lists),
  PlfLfo: of("The uses of lists, with what each overrides.", listOverrides),
  PlcfSpl: of("How far spelling has been checked.", checked),
  PlcfGram: of("How far grammar has been checked.", checked),
  PlcfLad: of("How far languages have been detected.", checked),
  PlcfTch: of("A cache of where tables are.", inStory("ccpText", plcs.tableCache)),
  Plrsid: of("An identifier for each session of editing.", tables.saveIdentifiers),
  PlcfBkfFactoid: of("Where smart tags start.", inStory("ccpText", plcs.nestedStarts)),
  PlcfBklFactoid: of("Where smart tags end.", inStory("ccpText", plcs.nestedEnds)),
  OssTheme: of("The theme, as a ZIP package.", (r) => r.blob("package")),
  ColorSchemeMapping: of("Which of the theme's colours serves what.", (r) => r.text("xml", r.remaining, UTF8)),
  Cmds: of("Changes to toolbars, keys and commands.", customisations),
  Wss: of("The selection when the document was saved.", selection),
  AtrdExtra: of("The date of each comment, and what it replies to.", commentDetails),
  Plcffactoid: of("How far smart tags have been looked for.", checked),
  SttbTtmbd: of("Embedded fonts."),
  RmdThreading: of("The authors of a message that is edited in Word.", messageAuthors),
};
