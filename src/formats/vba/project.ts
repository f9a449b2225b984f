import { hex } from "../../core/bytes";
import { listOutline, wholeStream, withGaps, type Cursor, type Item, type Report } from "../../core/decode";
import { escapeText, shorten } from "../../core/text";
import { once } from "../../core/util";
import { streamEntry, type Content, type Storage, type Stream } from "../contracts";
import { textPreview } from "../plain";
import { containerItems } from "./chunks";
import { Container, findSource } from "./compression";
import { Dir, type Module } from "./dir";
import { projectStream } from "./project-stream";
import { rules } from "./rules";
import { CACHE_NOTE, projectLkStream, projectWmStream, vbaProjectStream } from "./streams";

/** The name of the stream that a compressed one holds. */
const DECOMPRESSED = "decompressed";

const innerPath = ({ path }: Stream): string => `${path}/${DECOMPRESSED}`;

function compressed(
  stream: Stream,
  container: () => Container,
  before: Item[],
  inner: () => Content,
): Omit<Content, "kind"> {
  return {
    outline: () => listOutline(withGaps(stream.source, [...before, ...containerItems(container(), innerPath(stream))])),
    children: () => (container().isSigned ? [streamEntry(DECOMPRESSED, container(), inner)] : []),
    check(report) {
      const { problem } = container();
      if (problem) report({ ...problem, invalidates: problem.severity ? [] : [innerPath(stream)] });
    },
  };
}

function whole(stream: Stream, kind: string, section: string, decode: (r: Cursor) => void): Content {
  return { kind, outline: () => wholeStream(stream.source, stream.name, `[MS-OVBA] ${section}`, decode) };
}

/** MODULEOFFSET, unless no container starts there and the source is found elsewhere. */
function sourceOffset({ source }: Stream, { textOffset = 0 }: Module): number {
  const [signature, , high = 0x30] = source.read(textOffset, 3);
  if (signature === 1 && (high & 0x70) === 0x30) return textOffset;
  return findSource(source) ?? Math.min(textOffset, source.length);
}

/** A project root storage ([MS-OVBA] 2.2.1). */
export class Project {
  private readonly container = once(() => new Container(this.dirStream.source, 0));
  readonly dir = once(() => new Dir(this.container()));
  private readonly modules = once(() => new Map(this.dir().modules.map((module) => [this.streamOf(module), module])));

  constructor(
    readonly root: Storage,
    private readonly dirStream: Stream,
  ) {}

  private streamOf({ streamName, name }: Module): Stream | undefined {
    return this.dirStream.parent?.stream(streamName ?? name);
  }

  content(stream: Stream): Content | undefined {
    if (stream.locked) return undefined;
    if (stream === this.dirStream) return this.dirContent();
    const name = stream.name.toUpperCase();
    if (stream.parent === this.root) return this.rootContent(stream, name);
    if (stream.parent !== this.dirStream.parent) return undefined;
    if (name === "_VBA_PROJECT") return whole(stream, "VBA version and cache", "2.3.4.1", vbaProjectStream);
    if (name.startsWith("__SRP_")) {
      return whole(stream, "VBA cache", "2.2.6", (r) => r.blob("PerformanceCache", r.remaining, CACHE_NOTE));
    }
    const module = this.modules().get(stream);
    return module && this.moduleContent(stream, module, sourceOffset(stream, module));
  }

  private rootContent(stream: Stream, name: string): Content | undefined {
    if (!name.startsWith("PROJECT")) return undefined;
    const { codePage } = this.dir();
    if (name === "PROJECTWM") return whole(stream, "VBA module names", "2.3.3", (r) => projectWmStream(r, codePage));
    if (name === "PROJECTLK") return whole(stream, "VBA control licences", "2.3.2", projectLkStream);
    if (name !== "PROJECT") return undefined;
    const content = whole(stream, "VBA project properties", "2.3.1", (r) => projectStream(r, codePage));
    return { ...content, preview: textPreview(stream.source, "ini", codePage) };
  }

  private dirContent(): Content {
    const records = (): Content => ({
      kind: "VBA directory",
      outline: () => listOutline(withGaps(this.container(), this.dir().items)),
      check: (report) => this.dir().problems.forEach(report),
    });
    return { kind: "VBA directory, compressed", ...compressed(this.dirStream, this.container, [], records) };
  }

  private moduleContent(stream: Stream, { name, procedural }: Module, offset: number): Content {
    const { codePage } = this.dir();
    const container = once(() => new Container(stream.source, offset));
    const preview = once(() => textPreview(container(), "vb", codePage));
    const sourceCode = (r: Cursor): void => {
      if (r.recording) r.text("SourceCode", r.remaining, codePage);
      r.summary(name);
    };
    const source = (): Content => ({
      kind: "VBA source",
      outline: () => wholeStream(container(), "SourceCode", "[MS-OVBA] 2.3.4.3", sourceCode),
      preview: preview(),
    });
    const cache: Item = {
      name: "PerformanceCache",
      spec: "[MS-OVBA] 2.3.4.3",
      ranges: [[0, offset]],
      decode: (r) => r.blob("PerformanceCache", r.remaining, CACHE_NOTE),
    };
    return {
      kind: procedural ? "VBA module" : "VBA class module",
      ...compressed(stream, container, offset > 0 ? [cache] : [], source),
      get preview() {
        return container().isSigned ? preview() : undefined;
      },
    };
  }

  check(report: Report): void {
    if (this.container().problem) return;
    for (const module of this.dir().modules) {
      const stream = this.streamOf(module);
      const { textOffset = 0 } = module;
      const actual = stream && sourceOffset(stream, module);
      // A source that is nowhere is reported with its stream.
      if (stream && (actual === textOffset || actual === stream.size)) continue;
      const fault =
        actual === undefined
          ? "has no stream in the VBA storage"
          : `has the MODULEOFFSET ${hex(textOffset)}, but its source starts at ${hex(actual)}`;
      const message = `The module ${escapeText(shorten(module.streamName ?? module.name, 64))} ${fault}.`;
      const ranges = module.items.flatMap((item) => item.ranges);
      report({ rule: rules.module, severity: stream && "warning", message, ranges, path: innerPath(this.dirStream) });
    }
  }
}
