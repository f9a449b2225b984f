import { sliceSource } from "../../core/bytes";
import { Overrun, coreRules, readValue, wholeStream, type Cursor } from "../../core/decode";
import { LATIN1, NULL_GUID, UTF16, UTF8, WINDOWS_1252, decodeText } from "../../core/text";
import { once } from "../../core/util";
import { streamEntry, type Content, type Entry, type Format, type Storage, type Stream } from "../contracts";
import { bitmapPreview, imageContent } from "../plain";
import { Layout, type Picture } from "../properties";
import { clsidName } from "../shared/clsids";
import { nativeStream } from "./native";
import { compObjStream, metaStream, objInfoStream, oleStream, prefixedString, presentationStream } from "./streams";

/** For a storage whose class does not tell. */
const TELLING_STREAMS: readonly (readonly [names: string[], kind: string])[] = [
  [["VisioDocument"], "Visio drawing"],
  [["Quill", "QuillSub", "CONTENTS"], "Publisher publication"],
  [["Equation Native"], "equation"],
  [["PerfectOffice_MAIN"], "PerfectOffice document"],
  [["WksSSWorkBook"], "Works spreadsheet"],
  [["MatOST"], "Works document"],
  [["StarWriterDocument"], "StarWriter document"],
  [["StarCalcDocument"], "StarCalc spreadsheet"],
  [["Dgn~H"], "MicroStation drawing"],
  [["\x03VBFrame"], "VBA form"],
  [["\x01Ole10Native"], "OLE 1.0 object"],
];

function kindOf(storage: Storage): string | undefined {
  const named = storage.clsid && storage.clsid !== NULL_GUID ? clsidName(storage.clsid) : undefined;
  return named ?? TELLING_STREAMS.find(([names]) => storage.stream(...names))?.[1];
}

/** These streams do not name the code page of the machine that wrote them. The nearest summary usually does. */
function ansiCodePage({ parent }: Stream): number {
  for (let storage = parent; storage; storage = storage.parent) {
    const summary = storage.stream("\x05SummaryInformation");
    const codePage = summary && !summary.locked ? new Layout(summary.source).sets[0]?.codePage : undefined;
    if (codePage && codePage !== UTF16 && codePage !== UTF8) return codePage;
  }
  return WINDOWS_1252;
}

function structure(
  stream: Stream,
  kind: string,
  name: string,
  spec: string | undefined,
  read: (r: Cursor) => unknown,
): Content {
  const decode = (r: Cursor): void => {
    try {
      read(r);
    } catch (thrown) {
      if (!(thrown instanceof Overrun)) throw thrown;
      // The document opens without what describes an object.
      r.unknown();
      r.problem(coreRules.overrun, 0, thrown.describe(name), { severity: "warning" });
    }
  };
  return { kind, outline: () => wholeStream(stream.source, name, spec, decode) };
}

function nativeContent(stream: Stream): Content {
  const { source } = stream;
  const codePage = once(() => ansiCodePage(stream));
  const read = (r: Cursor): ReturnType<typeof nativeStream> => nativeStream(r, codePage());
  const { fileName, data } = readValue(source, [[0, source.length]], read) ?? {};
  const payload = data && sliceSource(source, ...data);
  const isFile =
    payload && (imageContent(payload) || /^(\xd0\xcf|PK|%PDF)/.test(decodeText(payload.read(0, 4), LATIN1)));
  const entries: Entry[] = payload && (fileName || isFile) ? [streamEntry(fileName ?? "NativeData", payload)] : [];
  return {
    kind: fileName ? "packaged file" : "OLE 1.0 native data",
    outline: () => wholeStream(source, "OLENativeStream", "[MS-OLEDS] 2.3.6", read),
    children: entries.length ? () => entries : undefined,
  };
}

function pictureContent(stream: Stream, name: string, spec: string | undefined, read: (r: Cursor) => Picture): Content {
  const content = structure(stream, "OLE object's picture", name, spec, read);
  const picture = readValue(stream.source, [[0, stream.source.length]], read);
  if (!picture?.range[1]) return content;
  const data = sliceSource(stream.source, ...picture.range);
  const preview = picture.format === "CF_DIB" ? bitmapPreview(data) : undefined;
  return {
    ...content,
    preview,
    children: () => [streamEntry("Data", data, () => preview && { kind: "bitmap", preview })],
  };
}

function recognise(stream: Stream): Content | undefined {
  if (stream.name >= " " || stream.size === 0) return undefined;
  const name = stream.name.toLowerCase();
  if (name === "\x01compobj") {
    const codePage = once(() => ansiCodePage(stream));
    return structure(stream, "OLE class", "CompObjStream", "[MS-OLEDS] 2.3.8", (r) => compObjStream(r, codePage()));
  }
  if (name === "\x01ole") return structure(stream, "OLE link or embedding", "OLEStream", "[MS-OLEDS] 2.3.3", oleStream);
  if (name === "\x03objinfo") return structure(stream, "OLE object's flags", "ODT", "[MS-DOC] 2.9.165", objInfoStream);
  if (name === "\x01ole10native") return nativeContent(stream);
  if (name === "\x01ole10itemname") {
    return structure(stream, "OLE 1.0 item name", "ItemName", undefined, (r) =>
      r.summary(prefixedString(r, "ItemName", ansiCodePage(stream))),
    );
  }
  if (name === "\x03meta") return pictureContent(stream, "META", undefined, metaStream);
  if (!name.startsWith("\x02olepres")) return undefined;
  return pictureContent(stream, "OLEPresentationStream", "[MS-OLEDS] 2.3.4", presentationStream);
}

export const embedded: Format = {
  name: "embedded",
  document(node) {
    const kind = node.type === "storage" ? kindOf(node) : undefined;
    return kind ? { kind } : undefined;
  },
  stream: recognise,
};
