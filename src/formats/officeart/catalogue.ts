import { u16At, u32At } from "../../core/bytes";
import { oneOf, type Cursor } from "../../core/decode";
import { counted } from "../../core/text";
import { FBSE, blips, fileBlipStoreEntry } from "./blip";
import { propertyTable, type PictureLink } from "./properties";
import { HEADER_SIZE, type Catalogue, type RecordType } from "./record";
import { shapeType } from "./shape-types";
import { colorRef, edges } from "./values";

export const DGG_CONTAINER = 0xf000;
export const BSTORE_CONTAINER = 0xf001;
export const DG_CONTAINER = 0xf002;
export const SP_CONTAINER = 0xf004;
const FSP = 0xf00a;

/** What an application adds to OfficeArt. */
export interface Host {
  readonly clientAnchor: Omit<RecordType, "name">;
  readonly clientData: Omit<RecordType, "name">;
  readonly clientTextbox: Omit<RecordType, "name">;
  /** The stream that OfficeArtFBSE.foDelay points into. */
  readonly delayPath?: string;
  readonly picture?: PictureLink;
}

function type(name: string, section: number, more?: Partial<RecordType> | RecordType["body"]): RecordType {
  const rest = typeof more === "function" ? { body: more } : more;
  // Some writers leave a container's recVer at 0, so the type decides.
  return { name: `OfficeArt${name}`, spec: `[MS-ODRAW] 2.2.${section}`, container: !rest?.body, ...rest };
}

/** The shape's own record comes first, or second after a group's coordinates. */
function shapeSummary(start: Uint8Array): string | undefined {
  const at = u16At(start, 2) === FSP ? 0 : HEADER_SIZE + u32At(start, 4);
  if (u16At(start, at + 2) !== FSP) return undefined;
  return `shape ${u32At(start, at + HEADER_SIZE)}, ${at ? "group" : shapeType(u16At(start, at) >> 4)}`;
}

function drawingGroup(r: Cursor): void {
  r.struct("head", () => {
    r.u32("spidMax", "The highest shape identifier in use.");
    r.u32("cidcl", "The number of identifier clusters, plus 1.");
    r.u32("cspSaved", "The number of shapes in all drawings.");
    r.u32("cdgSaved", "The number of drawings.");
  });
  r.summary(() => counted(r.remaining >> 3, "identifier cluster"));
  // Writers disagree on cidcl, so the record's size decides.
  const cluster = (item: Cursor): void =>
    item.struct("OfficeArtIDCL", () => {
      const drawing = item.u32("dgid", "The drawing that owns these 1,024 shape identifiers.");
      item.summary(`drawing ${drawing}, ${item.u32("cspidCur")} used`);
    });
  r.table("Rgidcl", "rest", cluster, 8);
}

const SHAPE_FLAGS = {
  ...{ fGroup: 1, fChild: 1, fPatriarch: 1, fDeleted: 1, fOleShape: 1, fHaveMaster: 1, fFlipH: 1, fFlipV: 1 },
  ...{ fConnector: 1, fHaveAnchor: 1, fBackground: 1, fHaveSpt: 1, unused1: 20 },
};

function selection(r: Cursor): void {
  r.u32("cpsp");
  r.u32("dgslk", oneOf({ 0: "msodgslkNormal", 1: "msodgslkRotate", 2: "msodgslkReshape", 7: "msodgslkCrop" }));
  r.u32("spidFocus", "The shape that has the focus.");
  r.summary(() => `${counted(r.remaining >> 2, "shape")} selected`);
  r.table("shapeList", "rest", (item) => item.u32("spid"), 4);
}

const numbers =
  (...names: string[]) =>
  (r: Cursor): void =>
    names.forEach((name) => r.u32(name));
const bounds = (r: Cursor): void => edges(r, ["xLeft", "yTop", "xRight", "yBottom"]);

const TYPES: Readonly<Record<number, RecordType>> = {
  [DGG_CONTAINER]: type("DggContainer", 12, { description: "What all the drawings of a document share." }),
  [BSTORE_CONTAINER]: type("BStoreContainer", 20, { summary: (_, { recInstance }) => counted(recInstance, "picture") }),
  [DG_CONTAINER]: type("DgContainer", 13, { description: "The drawing of one sheet, slide or story." }),
  0xf003: type("SpgrContainer", 16, { description: "A group of shapes. The first shape stands for the group." }),
  [SP_CONTAINER]: type("SpContainer", 14, { summary: shapeSummary }),
  0xf005: type("SolverContainer", 18, { summary: (_, { recInstance }) => counted(recInstance, "rule") }),
  0xf006: type("FDGGBlock", 48, drawingGroup),
  0xf008: type("FDG", 49, {
    instance: "The drawing's identifier.",
    body(r, { recInstance }) {
      const shapes = r.u32("csp", "The number of shapes.");
      r.u32("spidCur", "The identifier of the last shape.");
      r.summary(() => `drawing ${recInstance}, ${counted(shapes, "shape")}`);
    },
  }),
  0xf009: type("FSPGR", 38, bounds),
  [FSP]: type("FSP", 40, {
    instance: shapeType,
    body(r, { recInstance }) {
      const id = r.u32("spid", "The shape's identifier.");
      r.bits32("flags", SHAPE_FLAGS);
      r.summary(() => `shape ${id}, ${shapeType(recInstance)}`);
    },
  }),
  0xf00f: type("ChildAnchor", 39, bounds),
  0xf012: type("FConnectorRule", 36, numbers("ruid", "spidA", "spidB", "spidC", "cptiA", "cptiB")),
  0xf014: type("FArcRule", 35, numbers("ruid", "spid")),
  0xf017: type("FCalloutRule", 34, numbers("ruid", "spid")),
  0xf118: type("FRITContainer", 41, (r) =>
    r.table(
      "rgfrit",
      "rest",
      (item) => item.struct("OfficeArtFRIT", () => [item.u16("fridNew"), item.u16("fridOld")]),
      4,
    ),
  ),
  0xf119: type("FDGSL", 33, selection),
  0xf11a: type("ColorMRUContainer", 43, (r) => r.table("rgmsocr", "rest", (item) => colorRef(item, "MSOCR"), 4)),
  0xf11d: type("FPSPL", 37, (r) => r.bits32("flags", { spid: 30, reserved1: 1, fLast: 1 })),
  0xf11e: type("SplitMenuColorContainer", 45, (r) =>
    r.struct("smca", () => ["fill", "line", "shadow", "3-D"].map((name) => colorRef(r, name))),
  ),
};

/** The records of [MS-ODRAW], with the three whose content the host defines. */
export function officeArt({ clientAnchor, clientData, clientTextbox, delayPath, picture }: Host): Catalogue {
  const options: Partial<RecordType> = {
    instance: "The number of properties.",
    countsParts: true,
    body: (r, place) => propertyTable(r, place, picture),
  };
  const own: Readonly<Record<number, RecordType>> = {
    [FBSE]: fileBlipStoreEntry(delayPath),
    0xf00b: type("FOPT", 9, options),
    0xf121: type("SecondaryFOPT", 10, options),
    0xf122: type("TertiaryFOPT", 11, options),
    0xf00d: { name: "OfficeArtClientTextbox", ...clientTextbox },
    0xf010: { name: "OfficeArtClientAnchor", ...clientAnchor },
    0xf011: { name: "OfficeArtClientData", ...clientData },
  };
  return (place) => TYPES[place.recType] ?? own[place.recType] ?? blips(place);
}
