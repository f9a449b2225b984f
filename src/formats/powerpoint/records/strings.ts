import { UTF16, decodeText, shorten } from "../../../core/text";
import { bodyOf, type Place, type RecordType } from "../../officeart";
import { atom, container, type Context, type Definitions } from "./define";
import { RT } from "./types";

export const MODIFY_PASSWORD_INSTANCE = 3;

type Meanings = Readonly<Record<number, string>>;

const OBJECT: Meanings = { 1: "MenuName menuName", 2: "ProgID progId", 3: "ClipboardName clipboardName" };
const SLIDE: Meanings = { 2: "TemplateName templateName", 3: "SlideName slideName" };
const PATH: Meanings = { 0: "UncOrLocalPath path" };

/** A string record's name and field, by the type of its container and its recInstance. */
const STRINGS: Readonly<Record<number, Meanings>> = {
  [RT.Slide]: SLIDE,
  [RT.Notes]: SLIDE,
  [RT.MainMaster]: SLIDE,
  [RT.Handout]: SLIDE,
  0x0411: { 0: "NamedShowName namedShowName" },
  0x07e6: ["SoundName soundName", "SoundExtension soundExtension", "SoundId soundId", "SoundBuiltinId soundBuiltinId"],
  0x0fc8: ["KinsokuLeading kinsokuLeading", "KinsokuFollowing kinsokuFollowing"],
  0x0fcc: OBJECT,
  0x0fce: OBJECT,
  [RT.ExternalOleControl]: OBJECT,
  0x0fd7: { 0: "FriendlyName friendlyName", 1: "Target target", 3: "Location location" },
  0x0fd9: ["UserDate userDate", "Header header", "Footer footer"],
  0x0fe4: { 0: "ScreenTip screenTip" },
  0x0ff2: { 2: "MacroName macroName" },
  0x1005: PATH,
  0x100d: PATH,
  0x1010: PATH,
  0x1389: ["TagName tagName", "TagValue tagValue"],
  [RT.ProgBinaryTag]: ["TagName tagName"],
  [RT.BinaryTagDataBlob]: { 1: "Copyright copyright", 2: "Keywords keywords", 3: "ModifyPassword modifyPassword" },
  0x2ee0: [
    "Comment10Author commentAuthor",
    "Comment10Text commentText",
    "Comment10AuthorInitial commentAuthorInitials",
  ],
  0x2ee4: ["AuthorName authorName"],
  0x3714: ["ServerId serverId", "SlideLibUrl slideLibUrl"],
};

function string({ parent, recInstance }: Place): RecordType {
  const [name, field = "string"] = STRINGS[parent?.recType ?? 0]?.[recInstance]?.split(" ") ?? [];
  return atom(name ? `${name}Atom` : "CString", (r) => r.summary(shorten(r.text(field, r.remaining, UTF16), 80)));
}

/** "___PPT10" and the like name PowerPoint's own additions, whose data is records. */
function binaryTag(place: Place, { source }: Context): RecordType {
  const tag = place.before?.(1);
  const name = tag ? decodeText(source.read(bodyOf(tag), Math.min(tag.recLen, 32)), UTF16) : "";
  if (!/^___PPT(9|10|11|12)\0*$/.test(name)) return atom("BinaryTagDataBlob", (r) => r.blob("data"));
  return {
    ...container("BinaryTagDataBlob"),
    anyVersion: true,
    summary: () => `additions of PowerPoint ${parseInt(name.slice(6))}`,
  };
}

/** Tags are named for what they are attached to. */
function ownerOf(tags: Place | undefined): string {
  const type = tags?.parent?.recType;
  return type === RT.List ? "Doc" : type === 0xf011 ? "Shape" : "Slide";
}

export const stringRecords: Definitions = {
  [RT.CString]: string,
  [RT.ProgTags]: (place) => container(`${ownerOf(place)}ProgTagsContainer`, "Named data that programs have attached."),
  0x1389: container("ProgStringTagContainer"),
  [RT.ProgBinaryTag]: ({ parent }) => container(`${ownerOf(parent)}ProgBinaryTagContainer`),
  [RT.BinaryTagDataBlob]: binaryTag,
};
