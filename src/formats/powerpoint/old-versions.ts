import { u32At } from "../../core/bytes";
import { wholeStream, type Cursor } from "../../core/decode";
import { WINDOWS_1252 } from "../../core/text";
import type { Content, Document, Storage, Stream } from "../contracts";

const PP40_SIGNATURE = 0x0baddeed;
/** PowerPoint 95 has 16-byte record headers, and its stream starts with a record of this type. */
const PP95_FIRST_TYPE = 3;

function content(stream: Stream, kind: string, name: string, decode: (r: Cursor) => unknown): Content {
  return { kind, outline: () => wholeStream(stream.source, name, undefined, decode) };
}

const undecoded = (stream: Stream, kind: string): Content => content(stream, kind, "Not decoded", (r) => r.unknown());

export function isPowerPoint95(storage: Storage): boolean {
  const start = storage.stream("PowerPoint Document")?.stored.read(0, 4);
  return start !== undefined && u32At(start, 0) === PP95_FIRST_TYPE && storage.stream("Header") !== undefined;
}

function userName(r: Cursor): void {
  if (u32At(r.peek(4), 0) <= r.remaining - 4) r.summary(r.text("user name", r.u32("length"), WINDOWS_1252));
}

const application = (r: Cursor): void => r.summary(r.textZ("application", undefined, WINDOWS_1252));

/** PowerPoint 4 and 95, whose formats are not published. */
export function oldPresentation(storage: Storage): Document | undefined {
  const four = storage.stream("PP40");
  if (four && u32At(four.stored.read(0, 4), 0) === PP40_SIGNATURE) {
    const kind = "PowerPoint 4 presentation";
    return { kind, main: four, content: (stream) => (stream === four ? undecoded(stream, kind) : undefined) };
  }
  if (!isPowerPoint95(storage)) return undefined;
  const kind = "PowerPoint 95 presentation";
  const [main, user, header] = ["PowerPoint Document", "Current User", "Header"].map((name) => storage.stream(name));
  return {
    kind,
    main,
    content(stream) {
      if (stream === main) return undecoded(stream, kind);
      if (stream === user) return content(stream, "PowerPoint 95 user", "Current User", userName);
      return stream === header ? content(stream, "PowerPoint 95 header", "Header", application) : undefined;
    },
  };
}
