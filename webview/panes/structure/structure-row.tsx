import type { ComponentChildren } from "preact";
import { hex } from "../../../src/core/bytes/bytes";
import { counted, sizeText } from "../../../src/core/text/display";
import type { Row } from "../../../src/protocol";
import { Icon, SeverityIcon } from "../../components/icon";
import type { ListRow } from "../../components/virtual-list";
import { fileText } from "../../model/text";
import { mostSevere } from "../../model/finding-marks";
import { menuContext } from "../../state/commands";
import { overview } from "../../state/file";
import { findingMarks } from "../../state/findings";
import { isNode } from "../../state/selection";

function iconOf({ kind, locked, preview }: Row): string | undefined {
  if (kind === "storage") return "folder";
  if (kind === "folder") return "symbol-namespace";
  if (kind === "structure") return undefined;
  return locked ? "lock" : preview === "image" ? "file-media" : preview === "text" ? "file-code" : "file-binary";
}

export function idText(id: number): string {
  return hex(id, 4);
}

/** `trailer` stands at the row's end, in place of a stream's size. */
export function structureRow(row: Row, lead: ComponentChildren, trailer?: string): ListRow {
  const { kind, name, id, summary, size, description } = row;
  const icon = iconOf(row);
  const found = findingMarks.value.inRow(row);
  const worst = mostSevere(found);
  const heading = [name, id !== undefined && idText(id), size !== undefined && `(${counted(size, "byte")})`];
  const title = [heading.filter(Boolean).join(" "), summary, description, worst?.message];
  const end = trailer ?? (kind === "stream" && size !== undefined ? sizeText(size) : undefined);
  const facts = {
    isStream: kind === "stream",
    isStorage: kind === "storage",
    isText: row.preview === "text",
    isDecrypted: kind === "stream" && !row.locked && isUnderOpenLock(row.path),
  };
  return {
    attributes: {
      title: title.flatMap((line) => (line ? [fileText(line)] : [])).join("\n"),
      "data-vscode-context": menuContext("row", facts),
    },
    content: (
      <>
        {lead}
        {icon && <Icon name={icon} class={`row-icon icon-${kind}`} label={row.locked ? "locked" : undefined} />}
        <span class="row-text">
          <span class={isNode(row) ? "row-name node" : "row-name"}>{fileText(name)}</span>{" "}
          {summary && <span class="row-summary">{fileText(summary)}</span>}
        </span>
        {worst && <SeverityIcon severity={worst.severity} label={counted(found.length, "finding")} />}
        {end && <span class="row-end">{end}</span>}
      </>
    ),
  };
}

/** A menu opens before the row's stream can be asked about, so this errs towards offering the stored bytes. */
function isUnderOpenLock(path: string): boolean {
  return overview.value?.locks.some((lock) => lock.state === "unlocked" && path.startsWith(lock.path)) ?? false;
}
