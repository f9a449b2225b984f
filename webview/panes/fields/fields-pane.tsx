import type { ComponentChildren, VNode } from "preact";
import type { FieldRow, Row } from "../../../src/protocol";
import { Icon, SeverityIcon } from "../../components/icon";
import { Empty } from "../../components/parts";
import { Sash } from "../../components/split";
import type { ListRow } from "../../components/virtual-list";
import { VirtualTree } from "../../components/virtual-tree";
import { sameAddress } from "../../model/address";
import { highlightedText, sizeOfField } from "../../model/field-text";
import { mostSevere } from "../../model/finding-marks";
import { fileText, offsetText } from "../../model/text";
import { menuContext } from "../../state/commands";
import { fieldTree, fieldViewport, rememberFolding } from "../../state/field-tree";
import { offsetBase } from "../../state/file";
import { findingMarks } from "../../state/findings";
import { followLink } from "../../state/navigation";
import { selectField, selection } from "../../state/selection";
import { layout } from "../../state/view";
import { idText } from "../structure/structure-row";
import { FieldDetail } from "./field-detail";
import { FieldValue } from "./field-value";

function Title({ row }: { row: Row | undefined }): VNode {
  return (
    <div class="pane-bar fields-title">
      <h2>{row ? fileText(row.name) : "File"}</h2>
      {row?.id !== undefined && <code class="dim">{idText(row.id)}</code>}
      <span class="summary dim">{fileText(row?.summary ?? "")}</span>
      {row?.spec && <span class="spec">{row.spec}</span>}
    </div>
  );
}

function fieldRow(field: FieldRow, lead: ComponentChildren, path: string): ListRow {
  const { name, type, ranges, link, description } = field;
  const highlighted = highlightedText(selection.value?.fields ?? []);
  const start = ranges[0]?.[0];
  const worst = field.bits ? undefined : mostSevere(findingMarks.value.inRow({ kind: "structure", path, ranges }));
  return {
    attributes: { "data-vscode-context": menuContext("field") },
    content: (
      <>
        <span class="cell cell-name" title={fileText(description ? `${name}: ${description}` : name)}>
          {lead}
          <span class="row-text row-name">{fileText(name)}</span>
          {worst && <SeverityIcon severity={worst.severity} label={fileText(worst.message)} />}
        </span>
        <span class="cell cell-value">
          <span class="row-text">
            <FieldValue
              field={field}
              span={sameAddress(highlighted?.owner.address, field.address) ? highlighted?.span : undefined}
            />
          </span>
          {link && (
            <span class="follow" onClick={() => void followLink(link, path)}>
              <Icon name="arrow-right" label="Follow the link (Enter)" />
            </span>
          )}
        </span>
        <span class="cell cell-type">{fileText(type)}</span>
        <span class="cell cell-offset">{start !== undefined && offsetText(start, offsetBase.value)}</span>
        <span class="cell cell-size">{sizeOfField(field)}</span>
      </>
    ),
  };
}

export function FieldsPane(): VNode | null {
  if (!fieldTree.value) return null;
  const { trail, tree } = fieldTree.value;
  const row = trail.at(-1);
  const path = row?.path ?? "";
  const follow = ({ link }: FieldRow): boolean => {
    if (link) void followLink(link, path);
    return link !== undefined;
  };
  return (
    <section class="pane fields" aria-label="Fields" style={{ "--names": `${100 * layout.value.names}%` }}>
      <Title row={row} />
      {tree.size === 0 ? (
        <Empty>{row?.expandable ? "Select one of its structures to see fields." : "It has no fields."}</Empty>
      ) : (
        <>
          <div class="columns">
            <span class="cell cell-name">Field</span>
            <Sash share="names" direction="row" label="Resize the field names" />
            <span class="cell cell-value">Value</span>
            <span class="cell cell-type">Type</span>
            <span class="cell cell-offset">Offset</span>
            <span class="cell cell-size">Size</span>
          </div>
          <VirtualTree
            label="Fields"
            tree={tree}
            viewport={fieldViewport}
            row={(field, lead) => fieldRow(field, lead, path)}
            onSelect={(fields) => void selectField(trail, fields)}
            onToggle={(fields, expanded) => rememberFolding(trail, fields, expanded)}
            onOpen={follow}
          />
        </>
      )}
      <FieldDetail />
    </section>
  );
}
