import { Component, type VNode } from "preact";
import type { Page, Severity } from "../../../src/protocol";
import { SeverityIcon } from "../../components/icon";
import { PAGE_BYTES, runsOf, textMarks, type ByteView, type RowMasks } from "../../model/hex-layout";
import { asciiText, spacedHex } from "../../model/text";

interface HexRowProps extends RowMasks {
  readonly offset: number;
  readonly label: string;
  readonly perRow: number;
  /** Absent until it has arrived. */
  readonly page: Page | undefined;
  readonly view: ByteView;
  readonly locked: boolean;
  /** Indexes in the row, or -1. */
  readonly caret: number;
  readonly hover: number;
  /** The most severe finding that starts here. */
  readonly flag: Severity | undefined;
}

/** One element for each run of bytes that look alike. A row is drawn again only when it changes. */
export class HexRow extends Component<HexRowProps> {
  override shouldComponentUpdate(next: HexRowProps): boolean {
    return (Object.keys(next) as (keyof HexRowProps)[]).some((key) => next[key] !== this.props[key]);
  }

  private column(kind: "hex" | "text", page: Page, stored: boolean): VNode {
    const { offset, perRow, locked, caret, hover } = this.props;
    const start = offset % PAGE_BYTES;
    const bytes = ((stored && page.stored) || page.bytes).subarray(start, start + perRow);
    const marks = page.marks.subarray(start, start + perRow);
    const runs = runsOf(kind === "hex" ? marks : textMarks(marks, this.props), this.props, locked || stored);
    return (
      <span class={`cells ${kind}-cells`} data-stored={stored || undefined}>
        {runs.map(({ start, end, look }) => (
          <span class={look}>
            {kind === "hex" ? spacedHex(bytes.subarray(start, end)) : asciiText(bytes.subarray(start, end), "·")}
          </span>
        ))}
        {hover >= 0 && <i class="pointer" style={{ "--at": hover }} />}
        {caret >= 0 && <i class="caret" style={{ "--at": caret }} />}
      </span>
    );
  }

  override render(): VNode {
    const { offset, label, page, view, caret, flag } = this.props;
    return (
      <div class={page ? "hex-row" : "hex-row pending"} data-offset={offset}>
        <span class="gutter">{flag && <SeverityIcon severity={flag} />}</span>
        <span class={caret >= 0 ? "offset active" : "offset"}>{label}</span>
        {page && view === "both" && this.column("hex", page, true)}
        {page && this.column("hex", page, view === "stored")}
        {page && this.column("text", page, view === "stored")}
      </div>
    );
  }
}
