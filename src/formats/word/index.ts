import { sliceSource } from "../../core/bytes";
import { once } from "../../core/util";
import {
  streamEntry,
  type Content,
  type Document,
  type Entry,
  type Format,
  type Node,
  type Stream,
} from "../contracts";
import {
  HEADER_SIZE,
  checkPictures,
  pictureEntries,
  picturesIn,
  rules as officeArtRules,
  type Picture,
} from "../officeart";
import { checkDocument } from "./check";
import { dataParts } from "./data-stream";
import { WordDocument, wordStreams, type WordStreams } from "./document";
import { headerItems, lockedOutline, wordLock } from "./encryption/lock";
import { dataOutline, mainBlips, mainOutline, tableOutline } from "./outlines";
import { rules } from "./rules";

export { WordDocument, wordStreams } from "./document";
export { sttb } from "./tables/string-tables";

function withPictures(stream: Stream, find: () => Picture[]): Pick<Content, "children" | "check"> {
  const { source } = stream;
  const pictures = once(find);
  return {
    children: () => pictureEntries(source, pictures()),
    check: (report, job, ledger) => checkPictures(source, pictures(), report, job, ledger),
  };
}

function mainContent(document: WordDocument): Omit<Content, "kind"> {
  const { main } = document;
  const pictures = (): Picture[] =>
    mainBlips(document).flatMap(({ offset, recLen }) => picturesIn(main, [offset, HEADER_SIZE + recLen]));
  return {
    ...withPictures(document.streams.main, pictures),
    outline: () => mainOutline(document),
    preview: { kind: "text", language: "plaintext", text: () => document.text().plain() },
    resolve(target) {
      const [, cp] = /^cp\s*(\d+)$/i.exec(target) ?? [];
      return cp === undefined ? undefined : document.character(Number(cp), "ccpText");
    },
  };
}

function tableContent(document: WordDocument, stream: Stream): Omit<Content, "kind"> {
  const { source } = stream;
  const pictures = (): Picture[] => {
    const group = document.pair("DggInfo");
    return group ? picturesIn(source, [group.fc, group.lcb]) : [];
  };
  const theme = (): Entry[] => {
    const pair = document.pair("OssTheme");
    return pair ? [streamEntry("OssTheme", sliceSource(source, pair.fc, pair.lcb))] : [];
  };
  const { children, check } = withPictures(stream, pictures);
  return {
    check,
    children: () => [...(children?.() ?? []), ...theme()],
    outline: () => tableOutline(document, source, headerItems(document.streams)),
  };
}

function dataContent(document: WordDocument, stream: Stream): Omit<Content, "kind"> {
  const { source } = stream;
  const parts = once(() => dataParts(source, document.references()));
  return {
    ...withPictures(stream, () => parts().flatMap(({ records }) => (records ? picturesIn(source, records) : []))),
    outline: () => dataOutline(document, source, parts()),
  };
}

function kindOf({ base, old }: WordStreams): string {
  const version = old ? (base.nFib >= 0x68 ? "95" : "6") : "97–2003";
  return `Word ${version} ${base.flags.fDot ? "template" : "document"}`;
}

function document(node: Node): Document | undefined {
  const streams = node.type === "storage" ? wordStreams(node) : undefined;
  if (!streams) return undefined;
  const { main, table, data } = streams;
  const plain = new WordDocument(streams);
  const roles = [
    [main, "Word text and formatting", mainContent],
    [table, "Word table stream", tableContent],
    [data, "Word data stream", dataContent],
  ] as const;
  return {
    kind: kindOf(streams),
    main,
    content(stream) {
      const [, kind, content] = roles.find(([own]) => own === stream) ?? [];
      if (!kind || !content) return undefined;
      return { kind, ...(stream.locked ? { outline: () => lockedOutline(streams, stream) } : content(plain, stream)) };
    },
    check: (report) => checkDocument(plain, report),
  };
}

export const word: Format = {
  name: "word",
  rules: [...Object.values(rules), ...Object.values(officeArtRules)],
  document,
  lock(node) {
    const streams = node.type === "storage" ? wordStreams(node) : undefined;
    return streams?.base.flags.fEncrypted ? wordLock(streams) : undefined;
  },
};
