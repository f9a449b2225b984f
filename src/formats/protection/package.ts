import { concat, type ByteSource } from "../../core/bytes";
import { LATIN1, childElements, decodeText, descendants, parseXml, type XmlElement } from "../../core/text";
import type { Protection, Stream } from "../contracts";
import { MAX_XML_TREE_SIZE, readXml, valueOf, type Package } from "../zip";
import { attributeProtections } from "./attributes";
import { rangeSubject } from "./common";

const STEP = 1 << 16;
const MAX_END_TAG_LENGTH = 64;

function endOfCells(source: ByteSource): number | undefined {
  for (let offset = 0; offset < source.length; offset += STEP) {
    const found = /<\/(\w+:)?sheetData\s*>/.exec(decodeText(source.read(offset, STEP + MAX_END_TAG_LENGTH), LATIN1));
    if (found) return offset + found.index + found[0].length;
  }
  return undefined;
}

/** A sheet without its cells, which come before its protection and can be far too many for a tree. */
function sheetRoot(sheet: Stream): XmlElement | undefined {
  const { source, overBudget } = sheet;
  if (overBudget) return undefined;
  if (source.length <= STEP) return parseXml(source.read(0, STEP)).root;
  const end = endOfCells(source);
  const start = end && parseXml(source.read(0, STEP)).root?.contentRange[0];
  if (!end || !start) return readXml(sheet).root;
  return parseXml(concat([source.read(0, start), source.read(end, MAX_XML_TREE_SIZE)]), end - start).root;
}

function sheetProtections(sheet: Stream, name: string | undefined): Protection[] {
  const root = sheetRoot(sheet);
  const read = (kind: "sheet" | "range", element: XmlElement, subject?: string): Protection[] =>
    attributeProtections(kind, sheet.path, element, { legacy: "password", subject });
  return [
    ...childElements(root, "sheetProtection").flatMap((element) => read("sheet", element, name)),
    ...descendants(root, "protectedRange").flatMap((range) =>
      read("range", range, rangeSubject(name, valueOf(range, "name"))),
    ),
  ];
}

function workbookProtections(found: Package, main: Stream, root: XmlElement): Protection[] {
  const { path } = main;
  const names = new Map(descendants(root, "sheet").map((sheet) => [valueOf(sheet, "id"), valueOf(sheet, "name")]));
  const sheets = new Map(
    found.relationshipsOf(main).flatMap(({ id, kind, target }) => {
      const sheet = target && kind.endsWith("sheet") ? found.part(target) : undefined;
      return sheet ? [[sheet, names.get(id)] as const] : [];
    }),
  );
  return [
    ...childElements(root, "fileSharing").flatMap((element) =>
      attributeProtections("write", path, element, { legacy: "reservationPassword" }),
    ),
    ...childElements(root, "workbookProtection").flatMap((element) =>
      (["workbook", "revisions"] as const).flatMap((prefix) =>
        attributeProtections(prefix, path, element, { prefix, legacy: `${prefix}Password` }),
      ),
    ),
    ...[...sheets].flatMap(([sheet, name]) => sheetProtections(sheet, name)),
  ];
}

function settingsProtections(settings: Stream): Protection[] {
  return childElements(readXml(settings).root).flatMap((element) => {
    const kind = element.local === "writeProtection" ? "write" : element.local === "documentProtection" && "document";
    return kind
      ? attributeProtections(kind, settings.path, element, { isWord: true, subject: valueOf(element, "edit") })
      : [];
  });
}

export function packageProtections(found: Package): Protection[] {
  const main = found.main();
  if (!main) return [];
  // A Word document's main part is its whole text, and holds no protection.
  const { root } = parseXml(main.source.read(0, STEP));
  if (root?.local === "document") return found.related(main, "settings").slice(0, 1).flatMap(settingsProtections);
  const whole = root && readXml(main).root;
  if (whole?.local === "workbook") return workbookProtections(found, main, whole);
  return childElements(whole, "modifyVerifier").flatMap((element) => attributeProtections("write", main.path, element));
}
