import type { Report, Rule } from "../../../../core/decode";
import { escapeText, shorten } from "../../../../core/text";
import type { Content, Storage, Stream } from "../../../contracts";
import { readStored, structureContent } from "../contents";
import { rules } from "../rules";
import { sensitivityLabelContent } from "../sensitivity-labels";
import {
  TRANSFORMS,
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

interface Transform {
  readonly storage: Storage;
  readonly primary: Stream;
  readonly kind: TransformKind | undefined;
}

export function transformsOf(root: Storage): Transform[] {
  return (root.storage(DATA_SPACES, "TransformInfo")?.children ?? []).flatMap((storage) => {
    const primary = storage.type === "storage" ? storage.stream(PRIMARY) : undefined;
    return storage.type === "storage" && primary
      ? { storage, primary, kind: readStored(primary, transformInfoHeader) }
      : [];
  });
}

/** [MS-OFFCRYPTO] 2.1.1 */
export function dataSpacesContent(root: Storage, stream: Stream): Content | undefined {
  const spaces = root.storage(DATA_SPACES);
  const { parent } = stream;
  if (!spaces || !parent) return undefined;
  if (stream === spaces.stream("Version"))
    return structureContent(stream, "data spaces version", "DataSpaceVersionInfo", "2.1.5", dataSpaceVersionInfo);
  if (stream === spaces.stream("DataSpaceMap"))
    return structureContent(stream, "data space map", "DataSpaceMap", "2.1.6", dataSpaceMap);
  if (parent === spaces.storage("DataSpaceInfo"))
    return structureContent(stream, "data space definition", "DataSpaceDefinition", "2.1.7", dataSpaceDefinition);
  const transforms = spaces.storage("TransformInfo");
  if (stream === transforms?.stream("LabelInfo")) return sensitivityLabelContent(stream);
  if (!transforms || parent.parent !== transforms) return undefined;
  if (stream === parent.stream(PRIMARY)) {
    return readStored(stream, transformInfoHeader) === "rights"
      ? structureContent(stream, "transform", "IRMDSTransformInfo", "2.2.6", primary)
      : structureContent(stream, "transform", "TransformInfo", "2.1.8", primary);
  }
  return /^EUL-/i.test(stream.name)
    ? structureContent(stream, "end-user licence", "EndUserLicense", "2.2.7", endUserLicense)
    : undefined;
}

const quoted = (name: string): string => `"${escapeText(shorten(name, 80))}"`;
const same = (a: string | undefined, b: string): boolean => a?.toUpperCase() === b.toUpperCase();

/** The links from the map to the content, the definitions and the transforms (2.1.1, 2.3.4.1 to 2.3.4.3). */
export function checkDataSpaces(root: Storage, usesPassword: boolean, report: Report): void {
  const say = (rule: Rule, node: Storage | Stream, message: string): void => {
    const ranges = node.type === "stream" ? [[0, node.size] as const] : [];
    report({ rule, message, path: node.path, ranges, subject: message });
  };
  const missing = (node: Storage | Stream, message: string): void => say(rules.dataSpacesMissing, node, message);
  const invalid = (node: Stream, message: string): void => say(rules.dataSpacesInvalid, node, message);
  const spaces = root.storage(DATA_SPACES);
  if (!spaces) {
    const message =
      "There is no \\x06DataSpaces storage. An encrypted package has to have one, with Version, DataSpaceMap, DataSpaceInfo and TransformInfo.";
    const misnamed = root.children.find(({ name }) => /^.{0,5}DataSpaces$/is.test(name));
    return missing(
      root,
      misnamed ? `${message} The name ${quoted(misnamed.name)} does not start with the character 6.` : message,
    );
  }
  const absent = ["Version", "DataSpaceMap", "DataSpaceInfo", "TransformInfo"].filter(
    (name) => !spaces.stream(name) && !spaces.storage(name),
  );
  if (absent.length) return missing(spaces, `\\x06DataSpaces lacks ${absent.join(", ")}.`);
  const map = spaces.stream("DataSpaceMap");
  const entries = readStored(map, dataSpaceMap);
  if (!map || !entries) return;
  const [first] = entries;
  const mapsPackage =
    same(first?.components.join("/"), "EncryptedPackage") && same(first?.dataSpace, "StrongEncryptionDataSpace");
  if (usesPassword && !(entries.length === 1 && mapsPackage))
    return invalid(
      map,
      "DataSpaceMap has to have one entry, which maps EncryptedPackage to StrongEncryptionDataSpace.",
    );
  if (usesPassword && !first?.isStream)
    invalid(map, "The ReferenceComponentType of EncryptedPackage has to be 0, which means a stream.");
  for (const { dataSpace } of entries) {
    const definition = spaces.stream("DataSpaceInfo", dataSpace);
    if (!definition) missing(map, `DataSpaceMap names ${quoted(dataSpace)}, but DataSpaceInfo has no such stream.`);
    const names = readStored(definition, dataSpaceDefinition);
    const isLinked = names?.every((name) => spaces.stream("TransformInfo", name, PRIMARY));
    if (usesPassword && definition && isLinked && !same(names?.join("/"), "StrongEncryptionTransform"))
      invalid(definition, "DataSpaceDefinition has to name one transform, StrongEncryptionTransform.");
    for (const name of names ?? []) {
      const transform = spaces.stream("TransformInfo", name, PRIMARY);
      if (!transform)
        missing(definition ?? map, `TransformInfo has no storage ${quoted(name)} with a \\x06Primary stream.`);
      else if (usesPassword && readStored(transform, transformInfoHeader) !== "encryption")
        invalid(transform, `TransformID is not that of the encryption transform, ${TRANSFORMS.encryption.id}.`);
    }
  }
}
