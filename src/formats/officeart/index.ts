export {
  BLIP_FORMATS,
  FBSE,
  FBSE_SIZE,
  METAFILE_HEADER_SIZE,
  NO_DELAY,
  UID_SIZE,
  blipType,
  embeddedBlip,
  uidCount,
} from "./blip";
export { DGG_CONTAINER, officeArt, type Host } from "./catalogue";
export { completeOutline, unreferenced } from "./gaps";
export { inlineRecords } from "./inline";
export { checkPacked, packedOf, unpacked, type MaybePacked } from "./packed";
export { checkPictures, pictureEntries, picturesIn, storeEntries, type Picture } from "./pictures";
export type { PictureLink } from "./properties";
export { properties } from "./property-table";
export {
  CONTAINER_VERSION,
  HEADER_SIZE,
  bodyOf,
  childrenOfType,
  descend,
  endOf,
  headerAt,
  headersIn,
  linkTo,
  parseHeader,
  recordHeader,
  type Catalogue,
  type Header,
  type Place,
  type RecordType,
} from "./record";
export { rules } from "./rules";
export { RecordTree } from "./tree";
export { edges, point, rgb, rounded } from "./values";
