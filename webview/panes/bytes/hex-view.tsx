import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { clip } from "../../../src/core/bytes/range";
import type { Page, Range, Severity, StreamView } from "../../../src/protocol";
import { consume, useSize } from "../../components/hooks";
import { Scroller } from "../../components/scroller";
import { host } from "../../host";
import { mostSevere } from "../../model/finding-marks";
import { PAGE_BYTES, fitRow, maskOf, type ByteView } from "../../model/hex-layout";
import { PageCache, pagesAround } from "../../model/page-cache";
import { HEX_PAIRS, fileText, gutterDigits, gutterText, offsetText, pathText } from "../../model/text";
import { movedBy } from "../../model/viewport";
import { menuContext } from "../../state/commands";
import { offsetBase, session } from "../../state/file";
import { findingMarks } from "../../state/findings";
import { isNode, selectBytes, selection, shownView } from "../../state/selection";
import { hexViewport } from "../../state/view";
import { ByteHover, type Hovered } from "./byte-hover";
import { byteAt, pressOnBytes } from "./hex-pointer";
import { HexRow } from "./hex-row";

const PAGES_AHEAD = 2;
const PROBE = "0".repeat(20);

const caches = new WeakMap<StreamView, PageCache<Page>>();

function pagesOf(stream: StreamView): PageCache<Page> {
  const pages = caches.get(stream) ?? new PageCache((index) => host.page(stream.path, index * PAGE_BYTES, PAGE_BYTES));
  caches.set(stream, pages);
  return pages;
}

function Heading({ perRow, view }: { perRow: number; view: ByteView }): VNode {
  const indexes = Array.from({ length: perRow }, (_, at) => gutterText(at, offsetBase.value, 2)).join(" ");
  const column = (name: string): VNode => (
    <span class="cells hex-cells">
      <span>{view === "both" ? name : indexes}</span>
    </span>
  );
  return (
    <div class="hex-heading" aria-hidden="true">
      <span class="gutter" />
      <span class="offset" />
      {view === "both" && column("Stored")}
      {column("Plain")}
      <span class="cells text-cells">Text</span>
    </div>
  );
}

/** What a screen reader says as the caret moves. */
function spokenCaret(pages: PageCache<Page>): string {
  const { caret, fields = [] } = selection.value ?? {};
  if (caret === undefined) return "";
  const page = pages.get(Math.floor(caret / PAGE_BYTES));
  const byte = (shownView.value === "stored" ? page?.stored : page?.bytes)?.[caret % PAGE_BYTES];
  const words = [
    byte !== undefined && HEX_PAIRS[byte],
    `at ${offsetText(caret, offsetBase.value)}`,
    fields.at(-1)?.name,
  ];
  return fileText(words.filter(Boolean).join(", "));
}

/** With fewer bytes to a row, the same top row no longer reaches as far. */
function useCaretKeptVisible(perRow: number | undefined, caret: number): void {
  const before = useRef(perRow);
  useLayoutEffect(() => {
    const ahead = caret - hexViewport.position.peek();
    if (before.current && ahead >= 0 && ahead < hexViewport.rows * before.current) hexViewport.reveal(caret);
    before.current = perRow;
  }, [perRow]);
}

export function HexView({ stream }: { stream: StreamView }): VNode {
  const [ref, { width }] = useSize();
  const [probeRef, probe] = useSize<HTMLSpanElement>();
  const [hovered, setHovered] = useState<Hovered>();
  const { path, length } = stream;
  const { kind, ranges = [], caret = -1, anchor, trail = [] } = selection.value ?? {};
  const pages = pagesOf(stream);
  const view = shownView.value;
  const base = offsetBase.value;
  const digits = gutterDigits(length, base);
  const characters = (width * PROBE.length) / (probe.width || 1);
  const setting = session.value?.settings.bytesPerRow ?? "auto";
  const { perRow, scale, width: rowWidth } = fitRow(setting, characters, digits, view === "both" ? 2 : 1);
  const rowHeight = Math.round(probe.height * scale) || 20;
  const grid = { perRow, length };
  const structure = trail.at(-1);
  const marks = findingMarks.value;
  useLayoutEffect(() => setHovered(undefined), [stream, caret]);
  useCaretKeptVisible(probe.width > 0 ? perRow : undefined, caret);

  const rows = (firstRow: number, rowCount: number): VNode[] => {
    const [start, size] = [firstRow * perRow, rowCount * perRow];
    if (size > 0) pages.want(pagesAround(start, start + size - 1, PAGE_BYTES, length, PAGES_AHEAD));
    const findings = marks.inBytes(path, start, size);
    const visible = (all: readonly Range[]): Range[] => clip(all, start, size);
    const under = (severity: Severity): Range[] =>
      visible(findings.flatMap((finding) => (finding.severity === severity ? finding.ranges : [])));
    const highlighted = [ranges, structure && !isNode(structure) ? structure.ranges : []].map(visible);
    const layers = [...highlighted, under("error"), under("warning"), under("note")];
    return Array.from({ length: rowCount }, (_, step) => {
      const offset = start + step * perRow;
      const indexInRow = (at: number): number => (at >= offset && at < offset + perRow ? at - offset : -1);
      const [selected = 0, current = 0, error = 0, warning = 0, note = 0] = layers.map((layer) =>
        maskOf(layer, offset, perRow),
      );
      return (
        <HexRow
          key={offset}
          {...{ offset, perRow, view, selected, current, error, warning, note }}
          label={gutterText(offset, base, digits)}
          page={pages.get(Math.floor(offset / PAGE_BYTES))}
          locked={stream.state === "locked"}
          caret={indexInRow(caret)}
          hover={indexInRow(hovered?.offset ?? -1)}
          flag={mostSevere(findings.filter((finding) => finding.ranges.some(([at]) => indexInRow(at) >= 0)))?.severity}
        />
      );
    });
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.altKey) return;
    const at = selection.peek()?.caret;
    const target = movedBy(event, at ?? 0, { total: length, perRow, rows: hexViewport.rows });
    if (target !== undefined) {
      const from = selection.peek()?.anchor ?? at ?? 0;
      selectBytes(at === undefined && event.key.startsWith("Arrow") ? 0 : target, event.shiftKey ? from : undefined);
    } else if (event.key === "a" && (event.ctrlKey || event.metaKey)) selectBytes(0, length - 1);
    else if (event.key === "Escape" && anchor !== undefined) selectBytes(caret);
    else return;
    consume(event);
  };

  const onPointerMove = (event: PointerEvent): void => {
    const offset = event.buttons ? undefined : byteAt(event, grid);
    if (offset === hovered?.offset) return;
    setHovered(offset === undefined ? undefined : { offset, x: event.clientX, y: event.clientY });
  };

  const attributes = {
    role: "application",
    "aria-roledescription": "hex view",
    "aria-label": `Bytes of ${pathText(path)}`,
    "data-vscode-context": menuContext("bytes", { isStream: path !== "", isDecrypted: stream.state === "decrypted" }),
    onKeyDown,
    onPointerMove,
    onPointerDown: (event: PointerEvent) => pressOnBytes(event, grid),
    onPointerLeave: () => setHovered(undefined),
    onWheel: () => setHovered(undefined),
  };
  return (
    <div
      class={kind === "row" ? "hex whole-row" : "hex"}
      ref={ref}
      style={{
        "--per-row": perRow,
        "--digits": digits,
        "--row-width": rowWidth,
        "--scale": scale,
        "--row": `${rowHeight}px`,
      }}
    >
      <span class="probe" ref={probeRef} aria-hidden="true">
        {PROBE}
      </span>
      {pages.failure.value && (
        <p class="list-caption" role="alert">
          {pages.failure.value}
        </p>
      )}
      {probe.width > 0 && (
        <Scroller
          {...{ perRow, rowHeight, attributes }}
          viewport={hexViewport}
          total={length}
          focusName="hex"
          heading={<Heading {...{ perRow, view }} />}
        >
          {rows}
        </Scroller>
      )}
      <div class="spoken" aria-live="polite">
        {spokenCaret(pages)}
      </div>
      {hovered && <ByteHover key={hovered.offset} path={path} {...hovered} />}
    </div>
  );
}
