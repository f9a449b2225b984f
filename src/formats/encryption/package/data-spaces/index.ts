import { readValue, type Cursor, type Report, type Rule } from "../../../../core/decode";
import { escapeText, shorten } from "../../../../core/text";
import type { Content, Storage, Stream } from "../../../contracts";
import { structure } from "../contents";
import { labelContent } from "../labels";
import { rules } from "../rules";
import {
  dataSpaceDefinition,
  dataSpaceMap,
  dataSpaceVersionInfo,
  endUserLicense,
  primary,
  transformInfoHeader,
  type TransformKind,
} from "./structures";

export const DATA_SPACES = "\x06DataSpaces";
const PRIMARY = "\x06Primary";

export function read<T>(stream: Stream | undefined, decode: (r: Cursor) => T): T | undefined {
  return stream && readValue(stream.stored, [[0, stream.size]], decode);
}

export interface Transform {
  readonly storage: Storage;
  readonly primary: Stream;
  readonly kind: TransformKind | undefined;
}

export function transformsOf(root: Storage): Transform[] {
  return (root.storage(DATA_SPACES, "TransformInfo")?.children ?? []).flatMap((storage) => {
    const primary = storage.type === "storage" ? storage.stream(PRIMARY) : undefined;
    return storage.type === "storage" && primary ? { storage, primary, kind: read(primary, transformInfoHeader) } : [];
  });
}

/** [MS-OFFCRYPTO] 2.1.1 */
export function dataSpacesContent(root: Storage, stream: Stream): Content | undefined {
  const spaces = root.storage(DATA_SPACES);
  const { parent } = stream;
  if (!spaces || !parent) return undefined;
  const as = (kind: string, name: string, section: string, decode: (r: Cursor) => unknown): Content =>
    structure(stream, kind, name, section, decode);
  if (stream === spaces.stream("Version"))
    return as("data spaces version", "DataSpaceVersionInfo", "2.1.5", dataSpaceVersionInfo);
  if (stream === spaces.stream("DataSpaceMap")) return as("data space map", "DataSpaceMap", "2.1.6", dataSpaceMap);
  if (parent === spaces.storage("DataSpaceInfo"))
    return as("data space definition", "DataSpaceDefinition", "2.1.7", dataSpaceDefinition);
  const transforms = spaces.storage("TransformInfo");
  if (stream === transforms?.stream("LabelInfo")) return labelContent(stream);
  if (!transforms || parent.parent !== transforms) return undefined;
  if (stream === parent.stream(PRIMARY)) {
    const isRights = read(stream, transformInfoHeader) === "rights";
    return as("transform", isRights ? "IRMDSTransformInfo" : "TransformInfo", isRights ? "2.2.6" : "2.1.8", primary);
  }
  return /^EUL-/i.test(stream.name) ? as("end-user licence", "EndUserLicense", "2.2.7", endUserLicense) : undefined;
}

const quoted = (name: string): string => `"${escapeText(shorten(name, 80))}"`;
const same = (a: string | undefined, b: string): boolean => a?.toUpperCase() === b.toUpperCase();

/** The links from the map to the content, the definitions and the transforms (2.1.1, 2.3.4.1 to 2.3.4.3). */
export function checkDataSpaces(root: Storage, usesPassword: boolean, report: Report): void {
  const say = (rule: Rule, node: Storage | Stream, message: string): void =>
    report({
      rule,
      message,
      path: node.path,
      ranges: node.type === "stream" ? [[0, node.size]] : [],
      subject: message,
    });
  const spaces = root.storage(DATA_SPACES);
  if (!spaces) {
    const message =
      "There is no \\x06DataSpaces storage. An encrypted package has to have one, with Version, DataSpaceMap, DataSpaceInfo and TransformInfo.";
    return say(rules.dataSpacesMissing, root, message);
  }
  const absent = ["Version", "DataSpaceMap", "DataSpaceInfo", "TransformInfo"].filter(
    (name) => !spaces.stream(name) && !spaces.storage(name),
  );
  if (absent.length) return say(rules.dataSpacesMissing, spaces, `\\x06DataSpaces lacks ${absent.join(", ")}.`);
  const map = spaces.stream("DataSpaceMap");
  const entries = read(map, dataSpaceMap);
  if (!map || !entries) return;
  const [first] = entries;
  if (
    usesPassword &&
    !(
      entries.length === 1 &&
      same(first?.components.join("/"), "EncryptedPackage") &&
      same(first?.dataSpace, "StrongEncryptionDataSpace")
    )
  ) {
    return say(
      rules.dataSpacesInvalid,
      map,
      "DataSpaceMap has to have one entry, which maps EncryptedPackage to StrongEncryptionDataSpace.",
    );
  }
  for (const { dataSpace } of entries) {
    const definition = spaces.stream("DataSpaceInfo", dataSpace);
    if (!definition)
      say(
        rules.dataSpacesMissing,
        map,
        `DataSpaceMap names ${quoted(dataSpace)}, but DataSpaceInfo has no such stream.`,
      );
    for (const name of read(definition, dataSpaceDefinition) ?? []) {
      const transform = spaces.stream("TransformInfo", name, PRIMARY);
      if (!transform)
        say(
          rules.dataSpacesMissing,
          definition ?? map,
          `TransformInfo has no storage ${quoted(name)} with a \\x06Primary stream.`,
        );
      else if (usesPassword && read(transform, transformInfoHeader) !== "encryption")
        say(
          rules.dataSpacesInvalid,
          transform,
          "TransformID is not that of the encryption transform, {FF9A3F03-56EF-4613-BDD5-5A41C1D07246}.",
        );
    }
  }
}
